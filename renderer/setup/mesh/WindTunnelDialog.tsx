import { type ReactNode, useMemo, useState } from 'react';
import { type CaseInput, dimensionOf } from '../../../solver/case/schema.ts';
import type { Bounds } from '../../../solver/geometry/types.ts';
import { FLUIDS, RESOLVED_REYNOLDS, windTunnel } from '../../../solver/setup/wind-tunnel.ts';
import { usePrepared } from '../../state/prepared.ts';
import { getViewState, replaceCase, setViewState, useProject } from '../../state/project.ts';
import { selectNode } from '../../state/selection.ts';
import { ask, CancelOr, Dialog, Field, NumberField, Segmented } from '../../widgets/index.ts';
import { withSweeps } from '../extent.ts';
import { FLUID_OPTIONS, type FluidName, fluidName } from '../fluids.ts';
import { reframe } from '../framing.ts';
import { inWorker } from '../worker/client.ts';
import { CasePreview, QUALITIES } from './CasePreview.tsx';

const OWN_FLUID = { value: 'own', label: 'Current' } as const;

interface TunnelProps {
  spec: CaseInput;
  bounds: Bounds;
  /** The reference length. */
  length: number;
  answer(spec: CaseInput | null): void;
}

function WindTunnelDialog({ spec, bounds, length, answer }: TunnelProps): ReactNode {
  const dimension = dimensionOf(spec);
  const own = { density: spec.fluid.density ?? 1, kinematicViscosity: spec.fluid.kinematicViscosity };
  const fluids = [...FLUID_OPTIONS, ...(fluidName(own) || !own.kinematicViscosity ? [] : [OWN_FLUID])];
  const [name, setName] = useState<FluidName | 'own'>(fluidName(own) ?? 'air');
  const [quality, setQuality] = useState(
    QUALITIES.find(({ value }) => value === getViewState<string>('tunnel.quality', ''))?.value ?? 'coarse',
  );
  const [asked, setAsked] = useState<{ speed: number } | { reynolds: number }>(() => {
    const speed = getViewState('tunnel.speed', 0);
    return speed > 0 ? { speed } : { reynolds: RESOLVED_REYNOLDS };
  });

  const fluid = name === 'own' ? own : FLUIDS[name];
  const speed =
    'speed' in asked ? asked.speed : Number(((asked.reynolds * fluid.kinematicViscosity) / length).toPrecision(4));
  const { density, kinematicViscosity } = fluid;
  const tunnel = useMemo(() => {
    // A tunnel has no periodic axis to drive along.
    const { driving: _, ...kept } = spec;
    return { ...kept, ...windTunnel({ bounds, dimension, speed, fluid: { density, kinematicViscosity }, quality }) };
  }, [spec, bounds, dimension, speed, density, kinematicViscosity, quality]);

  const create = (): void => {
    setViewState('tunnel.quality', quality);
    setViewState('tunnel.speed', speed);
    answer(tunnel);
  };
  const footer = (
    <CancelOr onCancel={() => answer(null)} data-autofocus onClick={create}>
      Create wind tunnel
    </CancelOr>
  );
  return (
    <Dialog
      title="Virtual wind tunnel"
      description="Sets the domain, mesh, boundaries, fluid and duration round the bodies. The stream runs along +x."
      width={500}
      footer={footer}
      onClose={() => answer(null)}
    >
      <Field label="Fluid">
        <Segmented label="Fluid" value={name} options={fluids} onChange={setName} />
      </Field>
      <Field label="Speed">
        <NumberField
          label="Speed"
          unit="m/s"
          value={speed}
          min={1e-12}
          max={1e6}
          onChange={(next) => setAsked({ speed: next })}
        />
      </Field>
      <Field label="or Reynolds number" help="Speed times the reference length, over the kinematic viscosity.">
        <NumberField
          label="Reynolds number"
          digits={3}
          min={1e-3}
          max={1e12}
          value={(speed * length) / fluid.kinematicViscosity}
          onChange={(reynolds) => setAsked({ reynolds })}
        />
      </Field>
      <Field label="Mesh">
        <Segmented label="Mesh" value={quality} options={QUALITIES} onChange={setQuality} />
      </Field>
      <CasePreview spec={tunnel} omit={['Re']} />
    </Dialog>
  );
}

/** A wave tank's water goes with the tank. */
function drained<Spec extends CaseInput>(spec: Spec): Spec {
  const { freeSurface, gravity, ...dry } = spec;
  return freeSurface?.waves ? (dry as Spec) : spec;
}

export async function offerWindTunnel(): Promise<void> {
  const { checked } = usePrepared.getState();
  if (!checked?.bodies.length) return;
  const { bounds, length } = await inWorker('tunnelScales', drained(checked));
  const spec = drained(useProject.getState().spec);
  const tunnel = await ask<CaseInput>((answer) => (
    <WindTunnelDialog
      spec={spec}
      bounds={withSweeps(bounds, usePrepared.getState().setup)}
      length={length}
      answer={answer}
    />
  ));
  if (!tunnel) return;
  replaceCase('wind tunnel', tunnel);
  selectNode('mesh');
  reframe();
}
