import { RotateCcw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { AXIS_NAMES } from '../../../solver/case/schema.ts';
import { Field, IconButton, NumberField, Section, Segmented, Slider, Switch } from '../../widgets/index.ts';
import { type Display, type Layout, type PlaneChoice, planeOf, regionOf } from '../display.ts';
import { changeDisplay, savedDisplay, withEntry } from '../state/saved.ts';
import { useViewer } from '../state/viewer.ts';

type KeyOf<Value> = { [Key in keyof Display]: Display[Key] extends Value ? Key : never }[keyof Display];

const NORMALS = AXIS_NAMES.map((label, axis) => ({ value: `${axis}`, label }));

export function DisplaySwitch({ label, name }: { label: string; name: KeyOf<boolean> }): ReactNode {
  return <Switch label={label} checked={savedDisplay.use()[name]} onChange={(on) => changeDisplay({ [name]: on })} />;
}

interface LayerProps {
  title: string;
  name: KeyOf<boolean>;
  help: string;
  children: ReactNode;
}

/** A layer of the scene: a switch, and its settings while it is on. */
export function Layer({ title, name, help, children }: LayerProps): ReactNode {
  return (
    <Section title={title} help={help} actions={<DisplaySwitch label={title} name={name} />}>
      {savedDisplay.use()[name] && children}
    </Section>
  );
}

interface DisplaySliderProps {
  label: string;
  name: KeyOf<number>;
  min: number;
  max: number;
  step: number;
}

export function DisplaySlider({ label, name, ...limits }: DisplaySliderProps): ReactNode {
  const value = savedDisplay.use()[name];
  return (
    <Field label={label}>
      <Slider {...limits} label={label} value={value} onChange={(next) => changeDisplay({ [name]: next })} />
      <span className="slider-value muted">{value}</span>
    </Field>
  );
}

/** The ends of a quantity's colour map, while that is in use. */
export function RangeField({ quantity, label = 'Range' }: { quantity: string; label?: string }): ReactNode {
  const { ranges } = savedDisplay.use();
  const [title, ...drawn] = useViewer(
    useShallow(({ picture }): [string, number, number] => {
      const legend = picture?.legends.find((entry) => entry.quantity === quantity);
      return legend ? [legend.title, ...legend.range] : ['', 0, 0];
    }),
  );
  if (!title) return null;
  const [low, high] = ranges[quantity] ?? drawn;
  const set = (range: [number, number] | null): void => changeDisplay({ ranges: withEntry(ranges, quantity, range) });
  // An end that passes the other takes it along, so that either may be typed first.
  const width = high - low;
  return (
    <Field label={label} help={`${title} at the ends of the colour map. It follows the flow until you set it.`}>
      <NumberField
        label={`Lowest ${title}`}
        value={low}
        onChange={(next) => set([next, next < high ? high : next + width])}
      />
      <NumberField
        label={`Highest ${title}`}
        value={high}
        onChange={(next) => set([next > low ? low : next - width, next])}
      />
      <IconButton
        icon={RotateCcw}
        label={`Automatic range of ${title}`}
        disabled={!ranges[quantity]}
        onClick={() => set(null)}
      />
    </Field>
  );
}

interface PlaneFieldProps {
  label: string;
  plane: PlaneChoice;
  layout: Layout;
  /** What the slider spans. Default: the region that is drawn. */
  span?: Layout['bodies'];
  onChange(plane: PlaneChoice): void;
  onRemove?(): void;
}

export function PlaneField({ label, plane, layout, span, onChange, onRemove }: PlaneFieldProps): ReactNode {
  const region = regionOf(savedDisplay.use(), layout);
  const { min, max } = span ?? region;
  const { normal, at } = planeOf(plane, layout);
  const move = (place: number): void => onChange({ normal, at: place });
  return (
    <>
      <Field label={label} help="The axis across the plane, and where the plane cuts it.">
        <Segmented
          label={`${label} normal`}
          value={`${normal}`}
          options={NORMALS}
          onChange={(axis) => onChange({ normal: Number(axis), at: null })}
        />
        <NumberField label={`${label} position`} unit="m" digits={3} value={at} onChange={move} />
      </Field>
      <Field label="">
        <Slider label={`Slide ${label.toLowerCase()}`} value={at} min={min[normal]} max={max[normal]} onChange={move} />
        {onRemove && <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} onClick={onRemove} />}
      </Field>
    </>
  );
}
