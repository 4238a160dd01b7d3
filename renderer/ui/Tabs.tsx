import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { movedIndex } from './keys';
import './panes.css';

interface TabsProps<Id> {
  label: string;
  tabs: readonly { id: Id; label: string }[];
  value: Id;
  onChange: (id: Id) => void;
  /** At the end of the row of tabs. */
  actions?: ComponentChildren;
  /** The content of the chosen tab. */
  children: ComponentChildren;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): JSX.Element {
  const { tabs, value, onChange } = props;
  const prefix = useId();
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLElement>): void => {
    const index = tabs.findIndex(({ id }) => id === value);
    const next = movedIndex(event.key, index, tabs.length, 'row');
    if (next === null) return;
    event.preventDefault();
    onChange(tabs[next].id);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div class="tabs">
      <div class="tabs-bar">
        <div role="tablist" aria-label={props.label} onKeyDown={onKeyDown}>
          {tabs.map(({ id, label }) => (
            <button
              key={id}
              id={`${prefix}-${id}`}
              type="button"
              role="tab"
              aria-selected={id === value}
              aria-controls={`${prefix}-panel`}
              tabIndex={id === value ? 0 : -1}
              onClick={() => onChange(id)}
            >
              {label}
            </button>
          ))}
        </div>
        {props.actions}
      </div>
      <div
        id={`${prefix}-panel`}
        class="tabs-panel"
        role="tabpanel"
        aria-labelledby={`${prefix}-${value}`}
        tabIndex={0}
      >
        {props.children}
      </div>
    </div>
  );
}
