import { createContext } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Action, Cursor, Queries, Screen } from '../../protocol';

/** Where the viewer runs: in the editor with a server to ask, or alone in an exported page. */
export interface Host {
  inEditor: boolean;
  connect(view: { setScreen: (screen: Screen) => void; setCursor: (cursor: Cursor) => void }): void;
  query<N extends keyof Queries>(name: N, args: Queries[N]['args']): Promise<Queries[N]['result']>;
  act(action: Action): void;
}

export const HostContext = createContext<Host | undefined>(undefined);

export function useHost(): Host {
  return useContext(HostContext)!;
}

/**
 * The latest answer to a query, which stays while the next is on its way. Only one question is in flight, so that
 * scrubbing through a long run skips the steps that nobody would see.
 */
export function useQuery<N extends keyof Queries>(name: N, args: Queries[N]['args'] | undefined) {
  const host = useHost();
  const wanted = JSON.stringify(args);
  const [answer, setAnswer] = useState<{ to?: string; value?: Queries[N]['result']; error?: string }>({});
  const busy = useRef(false);
  // A layout effect asks at once, and not a frame later.
  useLayoutEffect(() => {
    if (args && !busy.current && answer.to !== wanted) {
      busy.current = true;
      const settle = (outcome: Omit<typeof answer, 'to'>) => {
        busy.current = false;
        setAnswer({ to: wanted, ...outcome });
      };
      host.query(name, args).then(
        (value) => settle({ value }),
        (error: Error) => settle({ error: error.message }),
      );
    }
  }, [wanted, answer]);
  return { value: answer.value, error: answer.error, isCurrent: args !== undefined && answer.to === wanted };
}
