import type { LucideIcon } from 'lucide-preact';
import type { ComponentProps, JSX } from 'preact';
import './controls.css';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'icon' | 'class' | 'label'> {
  icon?: LucideIcon;
  variant?: 'primary' | 'quiet' | 'danger';
  class?: string;
}

export function Button({ icon: Icon, variant, children, ...rest }: ButtonProps): JSX.Element {
  return (
    <button type="button" {...rest} class={`button ${variant ?? ''} ${rest.class ?? ''}`}>
      {Icon && <Icon size={14} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  /** Makes it a toggle. */
  pressed?: boolean;
}

export function IconButton({ label, pressed, ...rest }: IconButtonProps): JSX.Element {
  return (
    <Button
      variant="quiet"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      {...rest}
      class={`icon-only ${rest.class ?? ''}`}
    />
  );
}
