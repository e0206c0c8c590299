import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Tooltip } from './Tooltip.tsx';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'default' | 'primary' | 'ghost' | 'danger';
  icon?: LucideIcon;
}

export function Button({ variant, icon: Icon, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  /** Its accessible name and tooltip. */
  label: string;
  shortcut?: string;
  /** Makes it a toggle. */
  active?: boolean;
}

export function IconButton({ icon: Icon, label, shortcut, active, ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip content={label} shortcut={shortcut}>
      <button type="button" className="icon-button" aria-label={label} aria-pressed={active} {...rest}>
        <Icon />
      </button>
    </Tooltip>
  );
}
