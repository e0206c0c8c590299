import type { CaseInput } from '../../solver/case/schema.ts';
import { FLUIDS } from '../../solver/setup/wind-tunnel.ts';

export type FluidName = keyof typeof FLUIDS;

export const FLUID_OPTIONS = (Object.keys(FLUIDS) as FluidName[]).map((value) => ({
  value,
  label: value[0].toUpperCase() + value.slice(1),
}));

export const fluidName = ({ density, kinematicViscosity }: CaseInput['fluid']): FluidName | undefined =>
  FLUID_OPTIONS.find(
    ({ value }) => FLUIDS[value].density === density && FLUIDS[value].kinematicViscosity === kinematicViscosity,
  )?.value;
