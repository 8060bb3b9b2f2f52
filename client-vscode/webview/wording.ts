import type { Dependency } from '../protocol';

const numbers = new Intl.NumberFormat('en-US');

export function number(value: number): string {
  return numbers.format(value);
}

export function count(value: number, noun: string, plural = `${noun}s`): string {
  return `${number(value)} ${value === 1 ? noun : plural}`;
}

export function side(names: string[]): string {
  return names.length === 0 ? '∅' : names.join(', ');
}

export function dependencyText({ lhs, rhs }: Dependency): string {
  return `${side(lhs)} → ${rhs}`;
}
