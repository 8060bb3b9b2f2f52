import type { Picture, PictureEdge, PictureNode } from '../../protocol';
import { pastRanks } from './bends';
import type { Box } from './geometry';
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
  const boxes = [...result.boxes.values()];
  const bends = links.map(
    ({ key, from }) => [key, pastRanks(result.bends.get(key) ?? [], result.boxes.get(from)!, boxes)] as const,
  );
  return edges.length === 0 ? inRows(result, aspect) : { ...result, bends: new Map(bends) };
}

/** The boxes, and the bends as boxes of no size. */
export function partsOf({ boxes, bends }: Layout): Box[] {
  return [...boxes.values(), ...[...bends.values()].flat().map((bend) => ({ ...bend, width: 0, height: 0 }))];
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

export function sizeOf({ label, caption, ports }: PictureNode) {
  const lines = labelLines(label);
  const text = Math.max(...lines.map((line) => textWidth(line, fontSize.label)), textWidth(caption, fontSize.caption));
  const height = 10 + lines.length * lineHeight + (caption ? 12 : 0);
  // All ports may end up on one side, each with its name beside it.
  const portRoom = Math.min(Math.max(0, ...ports.map((port) => textWidth(port, fontSize.port))), 48) + 9;
  const width = Math.max(Math.min(text, 150) + 18, ports.length * portRoom, 38);
  return { width: Math.ceil(width / widthStep) * widthStep, height };
}
