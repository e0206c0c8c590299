import { Switch as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
  disabled?: boolean;
}

export function Switch({ label, checked, onChange, disabled }: SwitchProps): ReactNode {
  return (
    <Radix.Root className="switch" aria-label={label} checked={checked} onCheckedChange={onChange} disabled={disabled}>
      <Radix.Thumb />
    </Radix.Root>
  );
}
