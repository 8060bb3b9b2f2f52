import { useRef } from 'preact/hooks';

/**
 * Keys by which each item keeps its elements for as long as it stays. With `recycle`, a newcomer takes over those of an item
 * that left, which is quicker than making new ones but starts no animation.
 */
export function useKeys<Id>(ids: Id[], recycle: boolean): number[] {
  const held = useRef({ keys: new Map<Id, number>(), next: 0 }).current;
  const staying = new Set(ids);
  const free = recycle ? [...held.keys].filter(([id]) => !staying.has(id)).map(([, key]) => key) : [];
  const keys = ids.map((id) => held.keys.get(id) ?? free.shift() ?? held.next++);
  held.keys = new Map(ids.map((id, index) => [id, keys[index]!]));
  return keys;
}
