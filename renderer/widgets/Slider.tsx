import { Slider as Radix, Progress as RadixProgress } from 'radix-ui';
import type { ReactNode } from 'react';

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange(value: number): void;
  disabled?: boolean;
}

export function Slider({ label, value, min, max, step, onChange, disabled }: SliderProps): ReactNode {
  return (
    <Radix.Root
      className="slider"
      value={[value]}
      min={min}
      max={max > min ? max : min + 1}
      step={step ?? ((max - min) / 200 || 1)}
      disabled={disabled || max <= min}
      onValueChange={([next]) => onChange(next)}
    >
      <Radix.Track className="slider-track">
        <Radix.Range className="slider-range" />
      </Radix.Track>
      <Radix.Thumb className="slider-thumb" aria-label={label} />
    </Radix.Root>
  );
}

/** `value` runs from 0 to 1. */
export function Progress({ label, value }: { label: string; value: number }): ReactNode {
  const percent = Math.min(100, Math.max(0, 100 * value || 0));
  return (
    <RadixProgress.Root className="progress" aria-label={label} value={percent}>
      <RadixProgress.Indicator style={{ width: `${percent}%` }} />
    </RadixProgress.Root>
  );
}
