import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  readonly panels: Readonly<Record<string, VNode | false>>;
  readonly current: string;
  readonly onChange: (name: string) => void;
}

/** A panel is made when it is first shown, and then keeps its state. */
export function Tabs({ panels, current, onChange }: Props): VNode {
  const names = Object.keys(panels).filter((name) => panels[name]);
  const [opened] = useState(() => new Set<string>());
  opened.add(current);
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = names.indexOf(current);
    const moves: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const next = names.at((moves[event.key] ?? at) % names.length) ?? current;
    if (next === current) return;
    event.preventDefault();
    onChange(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <>
      <div role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name) => (
        <div key={name} role="tabpanel" aria-labelledby={`tab-${name}`} hidden={name !== current}>
          {opened.has(name) && panels[name]}
        </div>
      ))}
    </>
  );
}
