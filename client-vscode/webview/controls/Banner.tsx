import type { ComponentChildren } from 'preact';
import type { Problem } from '../../protocol';
import { useHost } from '../host/host';
import './controls.css';
import { Icon } from './Icon';

interface Props {
  tone: 'good' | 'warn' | 'bad' | 'busy' | 'plain';
  action?: { label: string; run: () => void };
  children: ComponentChildren;
}

export function Banner({ tone, action, children }: Props) {
  return (
    <div class={`banner ${tone}`} role="status">
      <Icon name={tone} />
      <div class="grow banner-text">{children}</div>
      {action && (
        <button class="link" onClick={action.run}>
          {action.label}
        </button>
      )}
    </div>
  );
}

export function ProblemList({ problems }: { problems: Problem[] }) {
  const host = useHost();
  return (
    <>
      {problems.map(({ message, place }) => (
        <p class="problem">
          {message}{' '}
          {place && host.inEditor && (
            <button class="link" onClick={() => host.act({ type: 'open', place })}>
              line {place.start.line + 1}
            </button>
          )}
        </p>
      ))}
    </>
  );
}
