import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';

/** Two panes, one above the other in a narrow panel and side by side in a wide one, with a handle between them. */
export function Split(props: { percent: number; children: [ComponentChildren, ComponentChildren] }) {
  const [first, second] = props.children;
  const box = useRef<HTMLDivElement>(null);
  const [percent, setPercent] = useState(props.percent);
  const resize = (to: number) => setPercent(Math.max(10, Math.min(85, to)));

  function onPointerMove(event: PointerEvent) {
    if ((event.currentTarget as Element).hasPointerCapture(event.pointerId)) {
      const { left, top, width, height } = box.current!.getBoundingClientRect();
      const isRow = getComputedStyle(box.current!).flexDirection === 'row';
      resize(100 * (isRow ? (event.clientX - left) / width : (event.clientY - top) / height));
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    const change = { ArrowUp: -5, ArrowLeft: -5, ArrowDown: 5, ArrowRight: 5 }[event.key];
    if (change) {
      event.preventDefault();
      resize(percent + change);
    }
  }

  return (
    <div class="split" ref={box}>
      <div class="pane" style={{ flex: `0 0 ${percent}%` }}>
        {first}
      </div>
      <div
        class="handle"
        role="separator"
        tabIndex={0}
        aria-label="Size of the first pane"
        aria-valuenow={Math.round(percent)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={onPointerMove}
        onKeyDown={onKeyDown}
      />
      <div class="pane">{second}</div>
    </div>
  );
}
