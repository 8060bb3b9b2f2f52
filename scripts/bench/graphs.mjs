// Writes the graphs that the programs of the benchmark run on.

export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const graph = (...lines) => `graph G {\n  ${lines.flat().join('\n  ')}\n}\n`;

export function nodes(count, type = 'V', prefix = 'v') {
  const line = (first) => range(Math.min(20, count - first)).map((i) => `${prefix}${first + i}`);
  return range(Math.ceil(count / 20)).map((row) => `${line(20 * row).join(', ')}: ${type}`);
}

/** The number of nodes, and the edges. Each shape is connected, acyclic as directed, and bipartite. */
function shapeOf(shape, size) {
  if (shape === 'grid') {
    const side = Math.floor(Math.sqrt(size));
    const across = range(side * side).filter((i) => (i + 1) % side);
    return [side * side, [...across.map((i) => [i, i + 1]), ...range(side * side - side).map((i) => [i, i + side])]];
  }
  const parent = { path: (i) => i, star: () => 0, tree: (i) => i >> 1 }[shape];
  return [size, range(size - 1).map((i) => [parent(i), i + 1])];
}

/** Puts a program on a shape. `steps` is given its numbers of nodes and edges. */
export function onShape(source, steps, { from = 'p', to = 'p', more = [] } = {}) {
  return (size, shape) => {
    const [count, edges] = shapeOf(shape, size);
    const lines = edges.map(([a, b]) => `v${a}.${from} -> v${b}.${to}`);
    return { source: source + graph(nodes(count), lines, more), steps: steps?.(count, edges.length) };
  };
}
