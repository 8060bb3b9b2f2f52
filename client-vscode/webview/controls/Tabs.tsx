interface Props<T> {
  label: string;
  tabs: readonly T[];
  selected: T;
  onSelect: (tab: T) => void;
}

export function Tabs<T extends string>({ label, tabs, selected, onSelect }: Props<T>) {
  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[event.key];
    if (step) {
      const index = (tabs.indexOf(selected) + step) % tabs.length;
      event.preventDefault();
      onSelect(tabs[index]!);
      ((event.currentTarget as HTMLElement).children[index] as HTMLElement).focus();
    }
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button role="tab" aria-selected={tab === selected} tabIndex={tab === selected ? 0 : -1} onClick={() => onSelect(tab)}>
          {tab}
        </button>
      ))}
    </div>
  );
}
