import type { Box, Point } from './geometry';

/** An edge between two boxes, and the points at which it passes the ranks between them. */
export interface Span {
  from: Point;
  to: Point;
  bends: Point[];
}

const clearOfBox = 22;
const clearOfEdge = 14;
/** An outer edge can only come in after the ones inside it. */
const rounds = 3;

/** The library leaves some long edges far out to one side. This moves their bends in, as far as each rank has room. */
export function pullTaut(boxes: Box[], spans: Span[]): void {
  const obstacles: (Point | Box)[] = [...boxes, ...spans.flatMap(({ bends }) => bends)];
  const room = (bend: Point, way: number) =>
    Math.min(
      ...obstacles
        .filter((other) => other.y === bend.y && (other.x - bend.x) * way > 0)
        .map((other) => Math.abs(other.x - bend.x) - ('width' in other ? other.width / 2 + clearOfBox : clearOfEdge)),
    );
  for (let round = 0; round < rounds; round++) {
    for (const { from, to, bends } of spans) {
      // Bends in one line move together, which keeps that part of the edge straight.
      for (const x of new Set(bends.map((bend) => bend.x))) {
        const line = bends.filter((bend) => bend.x === x);
        const slack = Math.min(Math.max(x, Math.min(from.x, to.x)), Math.max(from.x, to.x)) - x;
        const way = Math.sign(slack);
        const distance = way && Math.max(0, Math.min(Math.abs(slack), ...line.map((bend) => room(bend, way))));
        line.forEach((bend) => (bend.x += way * distance));
      }
    }
  }
}

/** Turns each bend into the two ends of an upright stretch, so that the edge does not cut the corner of a box in that rank. */
export function pastRanks(bends: Point[], start: Point, boxes: Box[]): Point[] {
  return bends.flatMap(({ x, y }) => {
    const reach = (Math.sign(y - start.y) * Math.max(2, ...boxes.filter((box) => box.y === y).map((box) => box.height))) / 2;
    return [
      { x, y: y - reach },
      { x, y: y + reach },
    ];
  });
}

/** The upright stretches by which an edge passes the boxes between its ends, for a layout that the library did not make. */
export function detour(from: Box, to: Box, boxes: Box[], taken: Point[]): Point[] {
  const [upper, lower] = from.y < to.y ? [from, to] : [to, from];
  const between = boxes.filter((box) => top(box) > bottom(upper) && bottom(box) < top(lower));
  const points: Point[] = [];
  for (const row of rowsOf(between)) {
    const [start, end] = [Math.min(...row.map(top)), Math.max(...row.map(bottom))];
    const blocked = [
      ...row.map(({ x, width }) => ({ x, reach: width / 2 + clearOfBox })),
      ...taken.filter(({ y }) => y >= start && y <= end).map(({ x }) => ({ x, reach: clearOfEdge })),
    ];
    const wanted = points.at(-1)?.x ?? (upper.x + lower.x) / 2;
    const [x = wanted] = [wanted, ...blocked.flatMap(({ x, reach }) => [x - reach, x + reach])]
      .filter((at) => blocked.every(({ x, reach }) => Math.abs(at - x) > reach - 1))
      .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
    points.push({ x, y: start }, { x, y: end });
  }
  return upper === from ? points : points.reverse();
}

const top = ({ y, height }: Box) => y - height / 2;
const bottom = ({ y, height }: Box) => y + height / 2;

/** From top to bottom, the groups of boxes that share some height. */
function rowsOf(boxes: Box[]): Box[][] {
  const rows: Box[][] = [];
  for (const box of boxes.toSorted((a, b) => top(a) - top(b))) {
    const row = rows.at(-1);
    if (row?.some((other) => bottom(other) >= top(box))) {
      row.push(box);
    } else {
      rows.push([box]);
    }
  }
  return rows;
}
