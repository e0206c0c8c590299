import type { Plugin } from 'vite';

/**
 * Emscripten's bindings write two kinds of glue function as text and compile them with `Function`, which the window's
 * content security policy forbids. These closures do the same work, in the scope of the expressions that they replace.
 */
const REPLACEMENTS: [generated: string, closure: string][] = [
  [
    'newFunc(Function,args)(...closureArgs)',
    `function (...values) {
      const cleanUps = needsDestructorStack ? [] : null;
      const first = isClassMethodFunc ? 1 : 2;
      const wired = (isClassMethodFunc ? [this, ...values] : values)
        .map((value, index) => argTypes[first + index].toWireType(cleanUps, value));
      const result = cppInvokerFunc(cppTargetFunc, ...wired);
      if (cleanUps) runDestructors(cleanUps);
      else wired.forEach((value, index) => argTypes[first + index].destructorFunction?.(value));
      return returns ? argTypes[0].fromWireType(result) : undefined;
    }`,
  ],
  [
    'newFunc(Function,params)(...args)',
    `function (target, method, cleanUps, pointer) {
      const values = types.map((type) => {
        const value = type.readValueFromPointer(pointer);
        pointer += type.argPackAdvance;
        return value;
      });
      const result = kind === 1 ? new method(...values) : method.apply(target, values);
      return retType.isVoid ? undefined : emval_returnValue(retType, cleanUps, result);
    }`,
  ],
];

export function withoutCodeGeneration(source: string): string {
  return REPLACEMENTS.reduce((code, [generated, closure]) => {
    if (!code.includes(generated)) throw new Error(`occt-import-js has changed: it no longer contains ${generated}`);
    return code.replace(generated, () => closure);
  }, source);
}

/** Lets the STEP reader run where `eval` is forbidden. */
export const stepKernel = (): Plugin => ({
  name: 'step-kernel',
  enforce: 'pre',
  transform: (source, id) =>
    id.endsWith('occt-import-js.js') ? { code: withoutCodeGeneration(source), map: null } : null,
});
