import { Check, ChevronDown, type LucideIcon } from 'lucide-preact';
import { render, type JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button, IconButton } from './Button';
import { movedIndex, shortcutText } from './keys';
import './overlays.css';

export type MenuItem =
  | 'separator'
  | {
      label: string;
      onSelect: () => unknown;
      icon?: LucideIcon;
      shortcut?: string;
      checked?: boolean;
      disabled?: boolean;
    };

interface MenuProps {
  label: string;
  /** For screen readers, where the label alone could be taken for another button's. */
  name?: string;
  items: MenuItem[];
  icon?: LucideIcon;
  /** Shows the icon alone. */
  hideLabel?: boolean;
  variant?: 'primary' | 'quiet';
  disabled?: boolean;
}

const MARGIN = 4;

/** A button that opens a list of actions. */
export function Menu({ label, name, items, icon, hideLabel, ...rest }: MenuProps): JSX.Element {
  const [opener, setOpener] = useState<HTMLElement | null>(null);
  const button = {
    ...rest,
    'aria-haspopup': 'menu' as const,
    'aria-expanded': opener !== null,
    onClick: (event: JSX.TargetedMouseEvent<HTMLButtonElement>) =>
      setOpener(opener ? null : event.currentTarget),
  };
  return (
    <>
      {icon && hideLabel ? (
        <IconButton icon={icon} label={label} {...button} />
      ) : (
        <Button icon={icon} aria-label={name} {...button}>
          <span class="ellipsis">{label}</span>
          <ChevronDown size={12} aria-hidden />
        </Button>
      )}
      {opener && (
        <Floating near={opener}>
          <MenuList label={label} items={items} opener={opener} onClose={() => setOpener(null)} />
        </Floating>
      )}
    </>
  );
}

/** Draws outside the pane, which could clip or displace it, but inside a modal dialog. */
function Floating({ near, children }: { near: HTMLElement; children: JSX.Element }): null {
  const holder = useMemo(() => document.createElement('div'), []);
  useLayoutEffect(() => {
    (near.closest('dialog') ?? document.body).append(holder);
    return () => {
      render(null, holder);
      holder.remove();
    };
  }, []);
  useLayoutEffect(() => render(children, holder));
  return null;
}

interface ListProps extends Pick<MenuProps, 'label' | 'items'> {
  opener: HTMLElement;
  onClose: () => void;
}

function MenuList({ label, items, opener, onClose }: ListProps): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const choices = (): HTMLElement[] => [
    ...ref.current!.querySelectorAll<HTMLElement>('button:enabled'),
  ];
  const close = (): void => {
    opener.focus();
    onClose();
  };

  useLayoutEffect(() => {
    const menu = ref.current!;
    placeBeside(menu, opener.getBoundingClientRect());
    (choices()[0] ?? menu).focus();
    const onPointerDown = ({ target }: Event): void => {
      if (!menu.contains(target as Node) && !opener.contains(target as Node)) onClose();
    };
    addEventListener('pointerdown', onPointerDown, true);
    addEventListener('resize', onClose);
    return () => {
      removeEventListener('pointerdown', onPointerDown, true);
      removeEventListener('resize', onClose);
    };
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const all = choices();
    const next = movedIndex(
      event.key,
      all.indexOf(event.target as HTMLElement),
      all.length,
      'column',
    );
    if (next !== null) all[next]?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div ref={ref} class="menu" role="menu" aria-label={label} tabIndex={-1} onKeyDown={onKeyDown}>
      {items.map((item) => {
        if (item === 'separator') return <hr />;
        const Icon = item.checked ? Check : item.icon;
        return (
          <button
            type="button"
            role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
            aria-checked={item.checked}
            disabled={item.disabled}
            onPointerMove={(event) => event.currentTarget.focus()}
            onClick={(event) => {
              event.stopPropagation();
              close();
              item.onSelect();
            }}
          >
            <span class="menu-icon">{Icon && <Icon size={14} aria-hidden />}</span>
            <span class="ellipsis">{item.label}</span>
            {item.shortcut && <kbd aria-hidden>{shortcutText(item.shortcut)}</kbd>}
          </button>
        );
      })}
    </div>
  );
}

/** Below its button where there is room, else above, and always inside the window. */
function placeBeside(menu: HTMLElement, button: DOMRect): void {
  const { width, height } = menu.getBoundingClientRect();
  const fitsBelow = button.bottom + height + 2 * MARGIN <= innerHeight;
  const top = fitsBelow ? button.bottom + MARGIN : button.top - height - MARGIN;
  const left = button.left + width + MARGIN <= innerWidth ? button.left : button.right - width;
  menu.style.top = `${Math.max(MARGIN, top)}px`;
  menu.style.left = `${Math.max(MARGIN, left)}px`;
}
