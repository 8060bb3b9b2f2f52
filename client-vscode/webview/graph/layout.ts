import type { Picture, PictureEdge, PictureNode } from '../../protocol';
import { mean, overlap, type Box } from './geometry';
import { layOutRanks, type Layout } from './ranks';
import { labelLines, textWidth } from './text';

export const fontSize = { label: 12, caption: 10, port: 8.5 };
export const lineHeight = 14;

/** Boxes grow in steps, so that like nodes get like boxes, and like pictures share a layout. */
const widthStep = 8;

export function edgeKey({ from, to }: PictureEdge): string {
  return `${from.node}.${from.port}>${to.node}.${to.port}`;
}

export function layOut({ nodes, edges }: Picture, aspect = 2): Layout {
  const links = edges.map((edge) => ({ key: edgeKey(edge), from: edge.from.node, to: edge.to.node }));
  const sizes = new Map(nodes.map((node) => [node.id, sizeOf(node)]));
  const result = layOutRanks(sizes, links, { nodesep: 26, ranksep: 36 });
  return edges.length === 0 ? inRows(result, aspect) : result;
}

/** Nodes without edges would all share one long rank. */
function inRows({ boxes, bends }: Layout, aspect: number): Layout {
  const columns = Math.ceil(Math.sqrt(boxes.size * aspect));
  const width = Math.max(...[...boxes.values()].map((box) => box.width)) + 36;
  const placed = [...boxes].map(
    ([id, box], i) => [id, { ...box, x: (i % columns) * width, y: Math.floor(i / columns) * 76 }] as const,
  );
  return { boxes: new Map(placed), bends };
}

function sizeOf({ label, caption, ports }: PictureNode) {
  const lines = labelLines(label);
  const text = Math.max(...lines.map((line) => textWidth(line, fontSize.label)), textWidth(caption, fontSize.caption));
  const height = 10 + lines.length * lineHeight + (caption ? 12 : 0);
  // All ports may end up on one side, each with its name beside it.
  const portRoom = Math.min(Math.max(0, ...ports.map((port) => textWidth(port, fontSize.port))), 48) + 9;
  const width = Math.max(Math.min(text, 150) + 18, ports.length * portRoom, 38);
  return { width: Math.ceil(width / widthStep) * widthStep, height };
}

/** Lays out a picture so that the nodes it shares with the last one stay put, and the others settle around them. */
export function layOutAround(picture: Picture, last?: Layout): Layout {
  const fresh = layOut(picture);
  const boxes = new Map<number, Box>();
  for (const [id, box] of fresh.boxes) {
    const before = last?.boxes.get(id);
    if (before) {
      boxes.set(id, { ...box, x: before.x, y: before.y });
    }
  }
  if (boxes.size === 0) {
    return fresh;
  }

  const kept = [...boxes.keys()];
  const neighbours = (id: number) =>
    picture.edges.flatMap(({ from, to }) => (from.node === id ? [to.node] : to.node === id ? [from.node] : []));
  const waiting = [...fresh.boxes.keys()].filter((id) => !boxes.has(id));
  while (waiting.length > 0) {
    const attached = waiting.findIndex((id) => neighbours(id).some((other) => boxes.has(other)));
    const id = waiting.splice(Math.max(attached, 0), 1)[0]!;
    const anchors = attached < 0 ? kept : neighbours(id).filter((other) => boxes.has(other));
    const shift = (axis: 'x' | 'y') => mean(anchors.map((other) => boxes.get(other)![axis] - fresh.boxes.get(other)![axis]));
    const box = fresh.boxes.get(id)!;
    boxes.set(id, nearestFree({ ...box, x: box.x + shift('x'), y: box.y + shift('y') }, [...boxes.values()]));
  }
  return {
    boxes,
    bends: new Map([...(last?.bends ?? [])].filter(([key]) => picture.edges.some((edge) => edgeKey(edge) === key))),
  };
}

function nearestFree(box: Box, taken: Box[]): Box {
  for (let distance = 0; ; distance += 12) {
    const free = [distance, -distance]
      .map((dx) => ({ ...box, x: box.x + dx }))
      .find((spot) => !taken.some((other) => overlap(spot, other, 24)));
    if (free) {
      return free;
    }
  }
}
