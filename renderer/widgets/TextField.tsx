import { type KeyboardEvent, type ReactNode, useState } from 'react';

/** Longer text may not fit, so it is also shown on hovering. */
const LONG_TEXT = 24;

export interface InputProps {
  /** The accessible name. Wrap the control in a `Field` to show one. */
  label: string;
  unit?: string;
  prefix?: ReactNode;
  placeholder?: string;
  invalid?: boolean;
  disabled?: boolean;
}

interface TextFieldProps extends InputProps {
  value: string;
  /** Called on Enter or on leaving the field. */
  onChange(text: string): void;
  /** What is wrong with a text, if anything. Such a text is never committed. */
  check?(text: string): string | undefined;
  /** Called for the up (1) and down (-1) arrows. */
  onStep?(direction: number): void;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, onChange, check, onStep, unit, prefix, placeholder, invalid, disabled } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const fault = draft === null ? undefined : check?.(draft);

  const commit = (): void => {
    if (draft !== null && draft !== value && !fault) onChange(draft);
    setDraft(null);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Escape') setDraft(null);
    if (event.key === 'Enter') {
      event.currentTarget.setCustomValidity(fault ?? '');
      if (event.currentTarget.reportValidity()) commit();
    }
    if (onStep && draft === null && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      onStep(event.key === 'ArrowUp' ? 1 : -1);
    }
  };

  return (
    <label
      className="input"
      data-invalid={invalid || fault !== undefined}
      title={fault ?? (value.length > LONG_TEXT ? value : undefined)}
    >
      {prefix && <span className="input-affix">{prefix}</span>}
      <input
        aria-label={label}
        aria-invalid={invalid || fault !== undefined}
        data-draft={draft !== null}
        value={draft ?? value}
        placeholder={placeholder}
        disabled={disabled}
        spellCheck={false}
        onChange={({ target }) => {
          target.setCustomValidity('');
          setDraft(target.value);
        }}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {unit && <span className="input-affix">{unit}</span>}
    </label>
  );
}
