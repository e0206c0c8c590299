import { type ReactNode, useMemo, useState } from 'react';
import type { CaseInput } from '../../../solver/case/schema.ts';
import { mergeBounds } from '../../../solver/geometry/surface.ts';
import { describeWave, waveOf } from '../../../solver/setup/waves/wave.ts';
import { GRAVITY, suggestTank, type TankRequest, waveTank } from '../../../solver/setup/waves/wave-tank.ts';
import { usePrepared } from '../../state/prepared.ts';
import { replaceCase, useProject } from '../../state/project.ts';
import { selectNode } from '../../state/selection.ts';
import { getScene } from '../../viewport/scene.ts';
import { ask, CancelOr, Dialog, Field, messageOf, Notice, NumberField, Segmented } from '../../widgets/index.ts';
import { sweptBy } from '../extent.ts';
import { reframe, turnView } from '../framing.ts';
import { inWorker } from '../worker/client.ts';
import { CasePreview, QUALITIES } from './CasePreview.tsx';

const NUMBERS = [
  { key: 'height', label: 'Wave height', unit: 'm', help: 'From trough to crest.' },
  { key: 'period', label: 'Period', unit: 's' },
  { key: 'depth', label: 'Water depth', unit: 'm' },
  { key: 'level', label: 'Still level', unit: 'm', help: 'The vertical coordinate of the calm surface.' },
] as const;
const UPS = [
  { value: 'y', label: 'Y' },
  { value: 'z', label: 'Z' },
] as const;

interface Answer {
  spec: CaseInput;
  request: TankRequest;
}

interface TankProps {
  spec: CaseInput;
  suggest(up?: TankRequest['up']): TankRequest;
  answer(answer: Answer | null): void;
}

/** The case as a tank, which keeps its choice of interface and the like; or why there can be none. */
function asTank(spec: CaseInput, request: TankRequest): CaseInput | string {
  try {
    const tank = waveTank(request);
    const { driving: _, ...kept } = spec;
    return { ...kept, ...tank, freeSurface: { ...spec.freeSurface, ...tank.freeSurface } };
  } catch (error) {
    return messageOf(error);
  }
}

function WaveTankDialog({ spec, suggest, answer }: TankProps): ReactNode {
  const [request, setRequest] = useState(() => suggest());
  const change = (changes: Partial<TankRequest>): void => setRequest({ ...request, ...changes });
  const tank = useMemo(() => asTank(spec, request), [spec, request]);
  const refused = typeof tank === 'string';
  const footer = (
    <CancelOr
      onCancel={() => answer(null)}
      data-autofocus
      disabled={refused}
      onClick={() => refused || answer({ spec: tank, request })}
    >
      Create wave tank
    </CancelOr>
  );
  return (
    <Dialog
      title="Wave tank"
      description="Sets the water, waves, beaches, mesh, gauges and duration round any bodies. The waves travel along +x."
      width={500}
      footer={footer}
      onClose={() => answer(null)}
    >
      {NUMBERS.map(({ key, unit, ...field }) => (
        <Field key={key} {...field}>
          <NumberField
            label={field.label}
            unit={unit}
            value={request[key]}
            min={key === 'level' ? -1e6 : 1e-6}
            max={1e6}
            onChange={(value) => change({ [key]: value })}
          />
        </Field>
      ))}
      {request.dimension === 3 && (
        <Field label="Up">
          <Segmented
            label="Up"
            value={request.up}
            options={UPS}
            onChange={(up) => change({ up, level: suggest(up).level })}
          />
        </Field>
      )}
      <Field label="Mesh">
        <Segmented
          label="Mesh"
          value={request.quality}
          options={QUALITIES}
          onChange={(quality) => change({ quality })}
        />
      </Field>
      {refused ? (
        <Notice tone="error">{tank}</Notice>
      ) : (
        <>
          <p className="hint">{describeWave(waveOf({ ...request, theory: 'auto' }, request.depth, GRAVITY))}.</p>
          <CasePreview spec={tank} omit={['Re', 'Blockage', ...(request.bounds ? [] : ['Cells per body'])]} />
        </>
      )}
    </Dialog>
  );
}

export async function offerWaveTank(): Promise<void> {
  const { checked, setup } = usePrepared.getState();
  if (!checked) return;
  const resting = await inWorker('boundsOfBodies', checked);
  // Where a free body goes depends on the water, which is yet to be set.
  const paths = checked.bodies.flatMap(({ motion }, index) =>
    setup && motion.type === 'prescribed' ? (sweptBy(setup, index) ?? []) : [],
  );
  const bounds = resting && mergeBounds([resting, ...paths]);
  const standing = checked.mesh.z ? getScene().pose.up : 'y';
  const tank = await ask<Answer>((answer) => (
    <WaveTankDialog
      spec={useProject.getState().spec}
      suggest={(up) => suggestTank(checked, bounds, up ?? (checked.gravity?.some(Boolean) ? undefined : standing))}
      answer={answer}
    />
  ));
  if (!tank) return;
  replaceCase('wave tank', tank.spec);
  selectNode('physics');
  turnView({ up: tank.request.up });
  reframe();
}
