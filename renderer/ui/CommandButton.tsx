import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { commands, isEnabled, runCommand } from '../state/commands';
import { Button, IconButton } from './Button';
import { shortcutText } from './keys';
import type { MenuItem } from './Menu';

interface CommandButtonProps {
  id: string;
  icon: LucideIcon;
  variant?: 'primary' | 'quiet';
  /** What it would act on, for the tip. */
  subject?: string | null;
  /** Without any, the icon stands alone. */
  children?: ComponentChildren;
}

/** A button for a registered command. Its tip gives the shortcut. */
export function CommandButton({ id, subject, children, ...rest }: CommandButtonProps): JSX.Element {
  const { label = '', shortcut, checked } = commands.value.get(id) ?? {};
  const tip = subject ? `${label}: ${subject}` : label;
  const props = {
    ...rest,
    title: shortcut ? `${tip} (${shortcutText(shortcut)})` : tip,
    // Unlike `disabled`, this lets a button keep the focus when pressing it disables it.
    'aria-disabled': !isEnabled(id),
    onClick: () => runCommand(id),
  };
  if (children) return <Button {...props}>{children}</Button>;
  return <IconButton {...props} label={label} pressed={checked?.()} />;
}

export function commandItem(id: string, icon?: LucideIcon): MenuItem {
  const { label = '', shortcut, checked } = commands.value.get(id) ?? {};
  const onSelect = (): Promise<void> => runCommand(id);
  return {
    label,
    icon,
    shortcut,
    checked: checked?.(),
    disabled: !isEnabled(id),
    onSelect,
  };
}
