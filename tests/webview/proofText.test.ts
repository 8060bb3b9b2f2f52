import { expect, test } from 'vitest';
import { linesInOrder, proofOf, sentenceOf } from '../../client-vscode/webview/proof/proof';
import { asLatex, asMarkdown } from '../../client-vscode/webview/proof/proofText';

const line = (id, lhs, rhs, from = []) => ({
  id,
  dependency: { lhs, rhs },
  from,
  given: !from.length,
  rule: from.length ? 'Compose' : 'given',
});
const proof = proofOf([line(9, ['A'], 'C', [4, 2]), line(2, ['B'], 'C'), line(4, ['A'], 'B'), line(7, ['X'], 'Y')]);

test('a line is said in plain words', () => {
  expect(sentenceOf(proof, proof.get(9))).toBe('A → B and B → C give A → C');
});

test('Markdown numbers the lines that the goal needs, premises first', () => {
  expect(
    asMarkdown(linesInOrder(proof, [9]))
      .split('\n')
      .slice(2),
  ).toEqual(['| 1 | A → B | given |', '| 2 | B → C | given |', '| 3 | A → C | Compose from 1, 2 |', '']);
});

test('names stay text in Markdown and LaTeX', () => {
  const lines = [line(0, ['</script><b>x', 'a|b'], '\\input{x}_50%')];
  expect(asMarkdown(lines)).toContain('| \\</script\\>\\<b\\>x, a\\|b → \\\\input{x}\\_50% |');
  expect(asLatex(lines)).toContain('$\\to$ \\textit{\\textbackslash{}input\\{x\\}\\_50\\%} &');
});

test('a proof deeper than the call stack, with shared lines, lists each once', () => {
  const deep = Array.from({ length: 50_000 }, (_, id) => line(id, ['A'], `B${id}`, id < 2 ? [] : [id - 1, id - 2]));
  expect(linesInOrder(proofOf(deep), [49_999])).toHaveLength(50_000);
});
