import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './Icon';

export interface MenuEntry {
  label: string;
  run: () => void;
}

export function Menu({ label, entries }: { label: string; entries: MenuEntry[] }) {
  const [isOpen, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const buttons = () => [...(box.current?.querySelectorAll('button') ?? [])];
  useLayoutEffect(() => void (isOpen && buttons()[1]?.focus()), [isOpen]);

  function close() {
    buttons()[0]?.focus();
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    const items = buttons().slice(1);
    const step = { ArrowDown: 1, ArrowUp: items.length - 1 }[event.key];
    if (isOpen && step) {
      event.preventDefault();
      items[(items.findIndex((item) => item === document.activeElement) + step) % items.length]?.focus();
    } else if (event.key === 'Escape') {
      close();
    }
  }

  return (
    <div
      class="menu"
      ref={box}
      onKeyDown={onKeyDown}
      onFocusOut={(event) => box.current?.contains(event.relatedTarget as Node) || setOpen(false)}
    >
      <button class="text-button" aria-haspopup="menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label} <Icon name="down" />
      </button>
      {isOpen && (
        <div role="menu" aria-label={label}>
          {entries.map((entry) => (
            <button
              role="menuitem"
              tabIndex={-1}
              onClick={() => {
                close();
                entry.run();
              }}
            >
              {entry.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
