import type { Picture, PictureEdge } from '../../protocol';
import { detour } from './bends';
import { mean, overlap, type Box, type Point } from './geometry';
import { edgeKey, layOut, sizeOf } from './layout';
import type { Layout } from './ranks';

const rowPitch = 70;
/** What a place costs for each of these, against 1 for each unit of an edge's height. */
const costs = { sideways: 0.5, levelEdge: 300, upwardEdge: 120, offCentre: 0.2 };

/** Lays out a picture so that the nodes it shares with the last one stay put, and the others settle around them. */
export function layOutAround(picture: Picture, last?: Layout): Layout {
  const boxes = new Map<number, Box>();
  for (const node of picture.nodes) {
    const before = last?.boxes.get(node.id);
    if (before) {
      boxes.set(node.id, { ...before, ...sizeOf(node) });
    }
  }
  if (boxes.size === 0) {
    return layOut(picture);
  }

  const waiting = picture.nodes.filter(({ id }) => !boxes.has(id));
  while (waiting.length > 0) {
    const ties = waiting.map(({ id }) => tiesOf(id, picture.edges, boxes));
    const next = ties.indexOf(ties.reduce((most, other) => (other.length > most.length ? other : most)));
    const node = waiting.splice(next, 1)[0]!;
    boxes.set(node.id, bestPlace({ x: 0, y: 0, ...sizeOf(node) }, ties[next]!, [...boxes.values()]));
  }

  const bends = new Map<string, Point[]>();
  for (const [key, { from, to }] of new Map(picture.edges.map((edge) => [edgeKey(edge), edge]))) {
    bends.set(key, detour(boxes.get(from.node)!, boxes.get(to.node)!, [...boxes.values()], [...bends.values()].flat()));
  }
  return { boxes, bends };
}

/** An edge from a newcomer to a node that has its place. The newcomer belongs below it (1) or above it (-1). */
interface Tie extends Point {
  way: number;
}

function tiesOf(id: number, edges: PictureEdge[], boxes: Map<number, Box>): Tie[] {
  return edges.flatMap(({ from, to }) => {
    const other = to.node === id ? boxes.get(from.node) : from.node === id ? boxes.get(to.node) : undefined;
    return other ? [{ x: other.x, y: other.y, way: to.node === id ? 1 : -1 }] : [];
  });
}

function bestPlace(box: Box, ties: Tie[], taken: Box[]): Box {
  const centre = { x: mean(taken.map(({ x }) => x)), y: mean(taken.map(({ y }) => y)) };
  const costOf = ({ x, y }: Box) =>
    ties.reduce(
      (sum, tie) =>
        sum +
        Math.abs(y - tie.y) +
        costs.sideways * Math.abs(x - tie.x) +
        (y === tie.y ? costs.levelEdge : Math.sign(y - tie.y) === tie.way ? 0 : costs.upwardEdge),
      costs.offCentre * Math.hypot(x - centre.x, y - centre.y),
    );
  const x = ties.length > 0 ? mean(ties.map((tie) => tie.x)) : centre.x;
  return rowsAround(taken)
    .map((y) => nearestFree({ ...box, x, y }, taken))
    .reduce((best, other) => (costOf(other) < costOf(best) ? other : best));
}

/** The rows in use, one more at either end, and those that fit between. Edges run in the gaps, so no box may stand there. */
function rowsAround(taken: Box[]): number[] {
  const used = [...new Set(taken.map(({ y }) => y))].sort((a, b) => a - b);
  const filled = used.flatMap((y, index) => {
    const gap = (used[index + 1] ?? y + 2 * rowPitch) - y;
    const count = Math.max(1, Math.floor(gap / rowPitch + 0.2));
    return Array.from({ length: count }, (_, row) => y + (gap * row) / count);
  });
  return [used[0]! - rowPitch, ...filled];
}

function nearestFree(box: Box, taken: Box[]): Box {
  const inRow = taken.filter((other) => overlap({ ...box, x: other.x }, other, 12));
  for (let distance = 0; ; distance += 12) {
    const free = [distance, -distance]
      .map((dx) => ({ ...box, x: box.x + dx }))
      .find((spot) => !inRow.some((other) => overlap(spot, other, 30)));
    if (free) {
      return free;
    }
  }
}
