import type { Picture, PictureEdge, PictureNode, PortRef } from '../../protocol';
import { mean, type Box, type Point } from './geometry';
import { edgeKey } from './layout';
import type { Layout } from './ranks';

export type Side = 'top' | 'bottom' | 'left' | 'right';

export interface Socket extends Point {
  side: Side;
  /** Its edges leave to the right, so its name is clear of them on the left. */
  leansRight: boolean;
}

export type Sockets = Map<string, Socket>;

export function portKey({ node, port }: PortRef): string {
  return `${node}.${port}`;
}

/** Puts each port on the side that its edges come from; a port with edges above and below sits at the node's end. */
export function placePorts({ nodes, edges }: Picture, { boxes, bends }: Layout): Sockets {
  const pulls = new Map<string, Point[]>();
  const pull = (port: PortRef, towards?: Point) =>
    towards && pulls.set(portKey(port), [...(pulls.get(portKey(port)) ?? []), towards]);
  for (const edge of edges) {
    const passed = bends.get(edgeKey(edge));
    pull(edge.from, passed?.[0] ?? boxes.get(edge.to.node));
    pull(edge.to, passed?.at(-1) ?? boxes.get(edge.from.node));
  }
  return new Map(nodes.flatMap((node) => socketsOf(node, boxes.get(node.id)!, pulls)));
}

function socketsOf(node: PictureNode, box: Box, pulls: Map<string, Point[]>): [string, Socket][] {
  const freeEnds = new Set<Side>(['left', 'right']);
  const ports = node.ports.map((port, index) => {
    const key = portKey({ node: node.id, port });
    const ends = pulls.get(key) ?? [];
    const x = ends.length > 0 ? mean(ends.map((end) => end.x)) : box.x;
    const above = ends.filter((end) => end.y < box.y - 1).length;
    let side: Side =
      above * 2 > ends.length || (ends.length === 0 && index % 2 === 0 && node.ports.length > 1) ? 'top' : 'bottom';
    if (above > 0 && above < ends.length) {
      const preferred: Side[] = x > box.x + 1 ? ['right', 'left'] : ['left', 'right'];
      side = preferred.find((end) => freeEnds.delete(end)) ?? side;
    }
    return { key, side, x };
  });
  return ports.map((port) => {
    const row = ports.filter(({ side }) => side === port.side).sort((a, b) => a.x - b.x);
    const along = ((row.indexOf(port) + 0.5) / row.length - 0.5) * box.width;
    const offsets = {
      top: [along, -box.height / 2],
      bottom: [along, box.height / 2],
      left: [-box.width / 2, 0],
      right: [box.width / 2, 0],
    } as const;
    const [dx, dy] = offsets[port.side];
    return [
      port.key,
      {
        side: port.side,
        x: box.x + dx,
        y: box.y + dy,
        leansRight: port.side === 'bottom' && row[0] === port && port.x > box.x + dx + 12,
      },
    ];
  });
}

export interface Route {
  path: string;
  head: string;
  /** Where its label starts, or ends if the label is on the left. */
  label: Point & { onLeft: boolean };
}

const portRadius = 4.5;
const headLength = 6;

export function routeOf(edge: PictureEdge, sockets: Sockets, layout: Layout): Route {
  const [from, to] = [sockets.get(portKey(edge.from))!, sockets.get(portKey(edge.to))!];
  return route(from, to, layout.bends.get(edgeKey(edge)) ?? [], edge.undirected ? 0 : portRadius + headLength);
}

/** A smooth line that leaves and enters upright, stopping `gap` short of its end to leave room for the head. */
function route(from: Socket, to: Socket, bends: Point[], gap: number): Route {
  const facing = (socket: Socket, other: Point) =>
    socket.side === 'top' ? -1 : socket.side === 'bottom' ? 1 : Math.sign(other.y - socket.y) || 1;
  const [leaving, entering] = [facing(from, bends[0] ?? to), facing(to, bends.at(-1) ?? from)];
  const end = { x: to.x, y: to.y + entering * gap };
  const points = [from, ...bends, end];
  const curves = points.slice(1).map((point, index) => {
    const last = points[index]!;
    const down = Math.sign(point.y - last.y) || 1;
    const [out, back] = [index === 0 ? leaving : down, point === end ? entering : -down];
    if (index > 0 && point !== end && point.x === last.x) {
      return `V${point.y}`;
    }
    const reach = out === back ? 30 : Math.max(Math.abs(point.y - last.y) * 0.55, 12);
    // From a node's end, a line must first get past the node's corner.
    const leave = index === 0 && (from.side === 'left' || from.side === 'right') ? reach + 14 : reach;
    const spread = Math.abs(point.x - last.x) < 1 && out === back ? 24 : 0;
    return `C${last.x - spread},${last.y + out * leave} ${point.x + spread},${point.y + back * reach} ${point.x},${point.y}`;
  });
  const [before, after] = points.slice(points.length / 2 - 1) as [Point, Point];
  // An edge that goes round something has room on its outer side.
  const onLeft = bends.length > 0 && before.x < (from.x + end.x) / 2;
  return {
    path: `M${from.x},${from.y}${curves.join('')}`,
    head: `M${end.x - 3.2},${end.y}h6.4l-3.2,${-entering * headLength}z`,
    label: { x: (before.x + after.x) / 2 + (onLeft ? -5 : 5), y: (before.y + after.y) / 2 + 3, onLeft },
  };
}
