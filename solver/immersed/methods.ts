import type { MethodOptions } from '../case/method-schema.ts';
import type { ChosenMethod } from '../setup/method-traits.ts';
import { directForcing } from './markers/direct-forcing.ts';
import { feedback } from './markers/feedback.ts';
import { projection } from './markers/projection.ts';
import { schur } from './markers/schur.ts';
import type { ImmersedMethod, MethodContext } from './method.ts';

type Factory<Type extends ChosenMethod['type']> = (
  context: MethodContext,
  options: MethodOptions<Type>,
) => ImmersedMethod;

const METHODS: { [Type in ChosenMethod['type']]: Factory<Type> } = {
  'direct-forcing': directForcing,
  projection,
  schur,
  feedback,
};

export function createMethod(context: MethodContext): ImmersedMethod {
  const { method } = context.setup;
  return (METHODS[method.type] as Factory<typeof method.type>)(context, method);
}
