import { ChartScatter, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatPath, type KeyPath } from '../../../solver/case/input-error.ts';
import { usePrepared } from '../../state/prepared.ts';
import { ask, Button, CancelOr, Dialog, IconButton, messageOf, Notice, plural } from '../../widgets/index.ts';
import { useActiveRun } from '../state/runs.ts';
import { savedOptions } from '../state/saved.ts';
import { combinationsIn, startSweep, type Varied } from '../state/sweep.ts';

/** Each key of a case that holds a value or a vector, with that. */
function keysIn(value: unknown, path: KeyPath = []): [key: string, value: string][] {
  if (value === undefined) return [];
  const isList = Array.isArray(value);
  if (typeof value !== 'object' || value === null || (isList && typeof value[0] !== 'object')) {
    return [[formatPath(path), typeof value === 'string' ? value : JSON.stringify(value)]];
  }
  return Object.entries(value).flatMap(([key, inner]) => keysIn(inner, [...path, isList ? Number(key) : key]));
}

function describeCount(varied: Varied): string {
  try {
    return plural(combinationsIn(varied).length, 'run');
  } catch {
    // Starting says what is wrong; half-typed text is no fault.
    return '';
  }
}

function SweepDialog({ onClose }: { onClose(): void }): ReactNode {
  const last = savedOptions.get().varied;
  const [varied, setVaried] = useState(last.length > 0 ? last : [{ key: 'fluid.kinematicViscosity', values: '' }]);
  const [fault, setFault] = useState('');
  const [checking, setChecking] = useState(false);
  const known = new Map(keysIn(usePrepared(({ checked }) => checked ?? {})));
  const edit = (next: Varied): void => {
    setVaried(next);
    setFault('');
  };
  const begin = (): void => {
    setChecking(true);
    startSweep(varied)
      .then(onClose, (error) => setFault(messageOf(error)))
      .finally(() => setChecking(false));
  };
  const ready = !checking && varied.every(({ key, values }) => key.trim() && values.trim());
  const footer = (
    <>
      <span className="grow muted">{checking ? 'Checking each variant…' : describeCount(varied)}</span>
      <CancelOr onCancel={onClose} disabled={!ready} onClick={begin}>
        Start sweep
      </CancelOr>
    </>
  );
  return (
    <Dialog
      title="Sweep"
      description="Give a key of the case and its values, with commas between them. Several keys run every combination. Starting the same sweep again does only what is left."
      width={600}
      {...{ onClose, footer }}
    >
      {varied.map((row, index) => {
        const input = (part: keyof typeof row, label: string, placeholder: string): ReactNode => (
          <label className="input grow">
            <input
              aria-label={`${label} ${index + 1}`}
              list={part === 'key' ? 'sweep-keys' : undefined}
              data-autofocus={part === 'values' || undefined}
              value={row[part]}
              placeholder={placeholder}
              spellCheck={false}
              onChange={({ target }) => edit(varied.with(index, { ...row, [part]: target.value }))}
              onKeyDown={({ key }) => key === 'Enter' && ready && begin()}
            />
          </label>
        );
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a row has no name until it is typed
          <div key={index} className="row">
            {input('key', 'Key', 'Key, such as bodies[0].rotation')}
            {input('values', 'Values', known.has(row.key) ? `Values; now ${known.get(row.key)}` : 'Values')}
            <IconButton
              icon={X}
              label={`Remove key ${index + 1}`}
              disabled={varied.length === 1}
              onClick={() => edit(varied.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <datalist id="sweep-keys">
        {[...known.keys()].map((key) => (
          <option key={key} value={key} />
        ))}
      </datalist>
      <div className="row">
        <Button variant="ghost" icon={Plus} onClick={() => edit([...varied, { key: '', values: '' }])}>
          Vary another key
        </Button>
      </div>
      {fault && (
        <Notice tone="error">
          <div className="sweep-faults">{fault}</div>
        </Notice>
      )}
    </Dialog>
  );
}

export const offerSweep = (): Promise<null> => ask<null>((close) => <SweepDialog onClose={() => close(null)} />);

export function SweepButton(): ReactNode {
  const busy = useActiveRun() !== undefined;
  return (
    <div className="row study-start">
      <Button className="grow" icon={ChartScatter} disabled={busy} onClick={offerSweep}>
        Set up a sweep…
      </Button>
    </div>
  );
}
