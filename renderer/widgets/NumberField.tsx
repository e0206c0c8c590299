import type { ReactNode } from 'react';
import { compileFormula } from '../../solver/case/formula.ts';
import { formatNumber } from './format.ts';
import { type InputProps, TextField } from './TextField.tsx';

/** Reads `0.25`, `2,5` or arithmetic such as `1/40`; NaN for anything else. */
export function parseNumber(text: string): number {
  try {
    const formula = compileFormula(text.replace(/^\s*(-?\d+),(\d{1,2}|\d{4,})\s*$/, '$1.$2').replace(/^(-?0),/, '$1.'));
    return formula.variesInSpace || formula.variesInTime ? Number.NaN : formula.evaluate([]);
  } catch {
    return Number.NaN;
  }
}

interface NumberFieldProps extends InputProps {
  value: number | undefined;
  onChange(value: number): void;
  /** Lets the field be left empty. */
  onClear?(): void;
  min?: number;
  max?: number;
  /** For the arrow keys. Default: a unit of the second significant figure. */
  step?: number;
  digits?: number;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { value, onChange, onClear, min = -Infinity, max = Infinity, step, digits = 6, ...rest } = props;
  const check = (text: string): string | undefined => {
    if (onClear && !text.trim()) return undefined;
    const number = parseNumber(text);
    if (!Number.isFinite(number)) return 'Enter a number, such as 0.25, 1e-3 or 1/40.';
    if (number < min) return `Enter at least ${formatNumber(min)}.`;
    return number > max ? `Enter at most ${formatNumber(max)}.` : undefined;
  };
  const onStep = (direction: number): void => {
    if (value === undefined) return;
    const size = step ?? 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 1);
    onChange(Math.min(max, Math.max(min, Number((value + direction * size).toPrecision(12)))));
  };
  return (
    <TextField
      {...rest}
      value={value === undefined ? '' : formatNumber(value, digits)}
      check={check}
      onStep={onStep}
      onChange={(text) => (text.trim() ? onChange(parseNumber(text)) : onClear?.())}
    />
  );
}
