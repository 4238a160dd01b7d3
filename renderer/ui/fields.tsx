import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import './controls.css';
import './fields.css';

export interface FieldProps {
  label: string;
  hint?: ComponentChildren;
  error?: string | null;
  /** Leaves the label to screen readers, as in a toolbar. */
  hideLabel?: boolean;
  /** Puts the label above the control instead of beside it. */
  stacked?: boolean;
  disabled?: boolean;
}

/** A labelled row. `id` is its control's; without one, the children are named as a group. */
export function Field(
  props: FieldProps & { id?: string; children: ComponentChildren },
): JSX.Element {
  const { label, hint, error, hideLabel, stacked, id, children } = props;
  const Label = id ? 'label' : 'span';
  return (
    <div
      class={`field ${hideLabel || stacked ? 'stacked' : ''}`}
      {...(id ? {} : { role: 'group', 'aria-label': label })}
    >
      <Label class={hideLabel ? 'visually-hidden' : 'field-label'} for={id}>
        {label}
      </Label>
      <div class="field-control">{children}</div>
      {(error || hint) && (
        <p
          id={id && `${id}-note`}
          class={`field-note ${error ? 'invalid' : ''}`}
          role={error ? 'alert' : undefined}
        >
          {error || hint}
        </p>
      )}
    </div>
  );
}

/** What ties a control to its `Field`. */
export function controlProps(
  id: string,
  { hint, error, disabled }: FieldProps,
): { id: string; disabled?: boolean; 'aria-invalid'?: true; 'aria-describedby'?: string } {
  return {
    id,
    disabled,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
  };
}

interface TextProps extends FieldProps {
  value: string;
  /** Called at every keystroke. */
  onChange: (value: string) => void;
  placeholder?: string;
}

export function TextField(props: TextProps & { type?: 'text' | 'password' }): JSX.Element {
  const id = useId();
  return (
    <Field {...props} id={id}>
      <input
        {...controlProps(id, props)}
        class="input"
        type={props.type ?? 'text'}
        spellcheck={false}
        value={props.value}
        placeholder={props.placeholder}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </Field>
  );
}

export function TextArea(props: TextProps & { rows?: number }): JSX.Element {
  const id = useId();
  return (
    <Field stacked {...props} id={id}>
      <textarea
        {...controlProps(id, props)}
        class="input"
        rows={props.rows ?? 3}
        value={props.value}
        placeholder={props.placeholder}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </Field>
  );
}

interface ChoiceProps<Value> extends FieldProps {
  value: Value;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const id = useId();
  return (
    <Field {...props} id={id}>
      <select
        {...controlProps(id, props)}
        class="input"
        value={props.value}
        onChange={(event) => props.onChange(props.options[event.currentTarget.selectedIndex].value)}
      >
        {props.options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** A few choices side by side. The label is for screen readers. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={props.label}>
      {props.options.map(({ value, label, disabled }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            disabled={props.disabled || disabled}
            onChange={() => props.onChange(value)}
          />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
  title?: string;
}

export function Checkbox({ label, onChange, title, ...rest }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox" title={title}>
      <input type="checkbox" {...rest} onChange={(e) => onChange(e.currentTarget.checked)} />
      {label}
    </label>
  );
}
