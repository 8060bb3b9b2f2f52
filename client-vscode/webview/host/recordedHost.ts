import type { Action, ItemPage, ItemQuery, Queries, Recording } from '../../protocol';
import { count } from '../wording';
import type { Host } from './host';

const pageSize = 100;

export function recordedHost(recording: Recording): Host {
  const { summary, results, groups, steps, proofLines } = recording;
  const answers: { [N in keyof Queries]: (args: Queries[N]['args']) => Queries[N]['result'] | undefined } = {
    items: (query) => filtered(results[query.result]?.page, query),
    audit: ({ result }) => results[result]?.audit,
    proof: () => proofLines,
    tree: ({ group }) => groups[group],
    step: ({ state }) => steps[state],
    places: () => [],
  };
  const partial = `This page holds only the first ${count(steps.length - 1, 'step')} and ${count(results.length, 'result')}.`;
  return {
    inEditor: false,
    act,
    connect: (view) => view.setScreen({ title: document.title, problems: [], content: { kind: 'run', id: '', summary } }),
    query(name, args) {
      const answer = answers[name](args);
      return answer ? Promise.resolve(answer) : Promise.reject(new Error(partial));
    },
  };
}

function filtered(all: ItemPage | undefined, { section, filter, offset }: ItemQuery): ItemPage | undefined {
  if (!all) {
    return undefined;
  }
  const plain = (text: string) =>
    text
      .replaceAll('->', '→')
      .replace(/[\s,]+/g, '')
      .toLowerCase();
  const found = all.items.filter((item) => (!section || item.section === section) && plain(item.text).includes(plain(filter)));
  return { sections: all.sections, total: found.length, items: found.slice(offset, offset + pageSize) };
}

function act(action: Action): void {
  if (action.type === 'copy') {
    void navigator.clipboard.writeText(action.text);
  } else if (action.type === 'save') {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([action.text]));
    link.download = `${document.title}.${action.extension}`;
    link.click();
    URL.revokeObjectURL(link.href);
  }
}
