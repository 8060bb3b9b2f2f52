import type { MenuEntry } from '../controls/Menu';
import type { Host } from '../host/host';

const painted = [
  ...['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linejoin', 'opacity', 'paint-order'],
  ...['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'text-decoration'],
];

export function saveAsSvg(host: Host): MenuEntry {
  return {
    label: 'Save picture as SVG…',
    run() {
      const drawing = document.querySelector<SVGGElement>('.drawing');
      if (drawing) {
        host.act({ type: 'save', extension: 'svg', text: standalone(drawing) });
      }
    },
  };
}

/** The whole drawing, with the theme's colours written into it. */
function standalone(drawing: SVGGElement): string {
  drawing.getAnimations({ subtree: true }).forEach((animation) => animation.finish());
  const copy = drawing.cloneNode(true) as SVGGElement;
  const copies = copy.querySelectorAll('*');
  drawing.querySelectorAll('*').forEach((original, index) => {
    const style = getComputedStyle(original);
    const element = copies[index]!;
    ['class', 'role', 'tabindex'].forEach((name) => element.removeAttribute(name));
    if (original.tagName !== 'title') {
      painted.forEach((name) => element.setAttribute(name, portable(style.getPropertyValue(name))));
    }
  });

  const { x, y, width, height } = drawing.getBBox();
  const frame = { x: x - 12, y: y - 12, width: width + 24, height: height + 24 };
  const svg = element('svg', { viewBox: Object.values(frame).join(' '), width: frame.width, height: frame.height });
  svg.append(element('rect', { ...frame, fill: portable(getComputedStyle(document.body).backgroundColor) }), copy);
  return new XMLSerializer().serializeToString(svg);
}

function element(name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, String(value)));
  return made;
}

/** Mixed colours compute to color(srgb …), which drawing programs do not read. */
function portable(value: string): string {
  const channels = /^color\(srgb ([\d.]+) ([\d.]+) ([\d.]+)/.exec(value)?.slice(1);
  return channels ? `rgb(${channels.map((channel) => Math.round(Number(channel) * 255)).join(', ')})` : value;
}
