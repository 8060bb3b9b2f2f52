export interface Point {
  x: number;
  y: number;
}

/** A rectangle around its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export function boundsOf(boxes: Box[], margin: number): Box {
  const span = (centre: 'x' | 'y', size: 'width' | 'height') => {
    const low = Math.min(...boxes.map((box) => box[centre] - box[size] / 2));
    const high = Math.max(...boxes.map((box) => box[centre] + box[size] / 2));
    return boxes.length === 0 ? ([0, 2 * margin] as const) : ([(low + high) / 2, high - low + 2 * margin] as const);
  };
  const [[x, width], [y, height]] = [span('x', 'width'), span('y', 'height')];
  return { x, y, width, height };
}

export function overlap(a: Box, b: Box, gap: number): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}
