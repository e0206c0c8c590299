import { Check, ChevronDown } from 'lucide-react';
import { Select as Radix, ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  placeholder?: string;
  disabled?: boolean;
}

export function Select<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, placeholder, disabled } = props;
  return (
    <Radix.Root value={value ?? ''} onValueChange={(next) => next && onChange(next as Value)} disabled={disabled}>
      <Radix.Trigger className="input select" aria-label={label}>
        <Radix.Value placeholder={placeholder} />
        <ChevronDown className="input-affix" />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="menu" position="popper" sideOffset={4} collisionPadding={8}>
          {options.map((option) => (
            <Radix.Item key={option.value} className="menu-item" value={option.value} disabled={option.disabled}>
              <span className="menu-mark">{option.value === value && <Check />}</span>
              <Radix.ItemText>{option.label}</Radix.ItemText>
            </Radix.Item>
          ))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A choice among a few options, all in view. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, disabled } = props;
  return (
    <ToggleGroup.Root
      className="segmented"
      type="single"
      aria-label={label}
      value={value ?? ''}
      disabled={disabled}
      onValueChange={(next) => next && onChange(next as Value)}
    >
      {options.map((option) => (
        <ToggleGroup.Item key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
