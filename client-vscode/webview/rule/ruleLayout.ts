import type { ArrowPort, Picture, RuleDrawing } from '../../protocol';
import { boundsOf, mean, type Box, type Point } from '../graph/geometry';
import { layOut, partsOf } from '../graph/layout';
import { placePorts, portKey, type Sockets } from '../graph/ports';
import type { Layout } from '../graph/ranks';

interface RuleSide {
  picture: Picture;
  layout: Layout;
  sockets: Sockets;
  frame: Box;
}

export interface RuleLayout {
  left: RuleSide;
  right: RuleSide;
  arrowBox: Box;
  arrowPorts: { port: ArrowPort; y: number }[];
  bounds: Box;
}

const arrowWidth = 48;
const arrowHead = 31;
const halfGap = arrowWidth / 2 + 14;

/** The arrow node stands at the origin, with one side on either hand. */
export function layOutRule(rule: RuleDrawing, arrow: ArrowPort[]): RuleLayout {
  const [left, right] = [placeSide(rule.left, -1), placeSide(rule.right, 1)];
  left.frame.height = right.frame.height = Math.max(left.frame.height, right.frame.height);

  const level = (port: ArrowPort) => mean(port.left.map((end) => left.sockets.get(portKey(end))!.y));
  const room = (port: ArrowPort) => (port.identity ? 13 : 28);
  const height = arrow.reduce((sum, port) => sum + room(port), arrowHead);
  let next = arrowHead - height / 2 + 4;
  const arrowPorts = arrow
    .toSorted((a, b) => level(a) - level(b))
    .map((port) => ({ port, y: (next += room(port)) - room(port) }));
  const arrowBox = { x: 0, y: 0, width: arrowWidth, height };
  const bounds = boundsOf([left.frame, right.frame, arrowBox], 12);
  return { left, right, arrowBox, arrowPorts, bounds: { ...bounds, height: bounds.height + 28 } };
}

function placeSide(picture: Picture, hand: -1 | 1): RuleSide {
  const loose = layOut(picture, 0.3);
  const extent = boundsOf(partsOf(loose), 30);
  const frame = { ...extent, width: Math.max(extent.width, 110), y: 0 };
  frame.x = hand * (halfGap + frame.width / 2);
  const moved = <T extends Point>(point: T): T => ({ ...point, x: point.x - extent.x + frame.x, y: point.y - extent.y });
  const layout = {
    boxes: new Map([...loose.boxes].map(([id, box]) => [id, moved(box)])),
    bends: new Map([...loose.bends].map(([key, bends]) => [key, bends.map(moved)])),
  };
  return { picture, layout, frame, sockets: placePorts(picture, layout) };
}
