import type { ReactNode } from 'react';
import { Tooltip } from './Tooltip.tsx';

interface FieldProps {
  label: string;
  /** For controls that have no room to show it themselves. */
  unit?: string;
  help?: string;
  error?: string;
  /** Puts the controls under the label. */
  wide?: boolean;
  children: ReactNode;
}

/** A labelled row of a form. */
export function Field({ label, unit, help, error, wide, children }: FieldProps): ReactNode {
  return (
    <div className="field" data-wide={wide}>
      <Tooltip content={help} side="left">
        <span className="field-label">
          {label}
          {unit && <span className="input-affix"> {unit}</span>}
        </span>
      </Tooltip>
      <div className="row">{children}</div>
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

/** A labelled value that cannot be edited. */
export function Readout({ label, help, children }: Pick<FieldProps, 'label' | 'help' | 'children'>): ReactNode {
  return (
    <div className="field readout">
      <Tooltip content={help} side="left">
        <span className="field-label">{label}</span>
      </Tooltip>
      <output className="readout-value" aria-label={label} aria-live="off">
        {children}
      </output>
    </div>
  );
}
