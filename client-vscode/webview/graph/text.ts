let context: CanvasRenderingContext2D | undefined;
let font: string | undefined;
let family: string | undefined;

/** SVG has no flow layout, so boxes are sized from their text. */
export function textWidth(text: string, size: number, weight = 400): number {
  context ??= document.createElement('canvas').getContext('2d')!;
  family ??= getComputedStyle(document.body).fontFamily;
  const wanted = `${weight} ${size}px ${family}`;
  if (font !== wanted) {
    context.font = font = wanted;
  }
  return context.measureText(text).width;
}

/** A long dependency takes two lines, which keeps ranks narrow enough for half a screen. */
export function labelLines(label: string): string[] {
  const arrow = label.indexOf(' → ');
  return arrow > 0 && label.length > 12 ? [label.slice(0, arrow), label.slice(arrow + 1)] : [label];
}

/** Cuts from the middle, since both ends of a dependency matter. */
export function shortened(text: string, size: number, width: number): string {
  const letters = [...text];
  const cut = (kept: number) =>
    `${letters.slice(0, Math.ceil(kept / 2)).join('')}…${letters.slice(letters.length - (kept >> 1)).join('')}`;
  if (textWidth(text, size) <= width + 0.5) {
    return text;
  }
  let kept = Math.min(letters.length - 1, Math.floor(width / 3));
  while (kept > 1 && textWidth(cut(kept), size) > width) {
    kept--;
  }
  return cut(kept);
}
