import type { Answer, FromView, Queries, RunRequest, ToView } from '../../protocol';
import type { Host } from './host';

declare function acquireVsCodeApi(): { postMessage(message: FromView): void; setState(state?: RunRequest): void };

export function editorHost(): Host {
  const editor = acquireVsCodeApi();
  const waiting = new Map<number, (answer: Answer<unknown>) => void>();
  let lastId = 0;
  return {
    inEditor: true,
    act: (action) => editor.postMessage(action),
    connect(view) {
      window.addEventListener('message', ({ data: message }: MessageEvent<ToView>) => {
        if (message.type === 'screen') {
          editor.setState(message.screen.request);
          view.setScreen(message.screen);
        } else if (message.type === 'cursor') {
          view.setCursor(message.cursor);
        } else if (message.type === 'reply') {
          waiting.get(message.id)?.(message.answer);
          waiting.delete(message.id);
        }
      });
      editor.postMessage({ type: 'ready' });
    },
    async query(name, args) {
      const { value, problems } = await new Promise<Answer<unknown>>((resolve) => {
        waiting.set(++lastId, resolve);
        editor.postMessage({ type: 'query', id: lastId, name, args });
      });
      if (value === undefined) {
        throw new Error(problems[0]?.message);
      }
      return value as Queries[typeof name]['result'];
    },
  };
}
