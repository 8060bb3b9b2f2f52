import { expect, test } from 'vitest';
import { railsOf } from '../../client-vscode/webview/controls/rails';

test('a line passes the first branch on its way to the second, and ends there', () => {
  const rails = railsOf([{ lane: 0 }, { lane: 1, parent: 0 }, { lane: 1, parent: 1 }, { lane: 1, parent: 0 }]);
  expect(rails).toEqual([
    { through: [], continues: true },
    { through: [0], from: 0, continues: true },
    { through: [0], from: 1, continues: false },
    { through: [], from: 0, continues: false },
  ]);
});
