import { expect, test } from 'vitest';
import { detour, pullTaut } from '../../client-vscode/webview/graph/bends';

const box = (x, y) => ({ x, y, width: 40, height: 20 });
const [from, between, to] = [box(0, 0), box(0, 100), box(0, 200)];

test('edges that are far out come in as far as the box, and keep their order', () => {
  const spans = [300, 200].map((x) => ({ from, to, bends: [{ x, y: 100 }] }));
  pullTaut([from, between, to], spans);
  expect(spans.map(({ bends }) => bends[0].x)).toEqual([56, 42]);
});

test('a detour passes a box on the side that no other edge has taken, in the direction of its edge', () => {
  expect(detour(to, from, [from, between, to], [{ x: -42, y: 90 }])).toEqual([
    { x: 42, y: 110 },
    { x: 42, y: 90 },
  ]);
});
