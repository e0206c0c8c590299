import jsep from 'jsep';
import { InputError } from './input-error.ts';

/** A value that a case file gives as a number or as an expression in x, y, z, t and pi. */
export type FormulaSource = number | string;

export interface Formula {
  /** Evaluates at `[x, y, z, t]`, in metres and seconds. */
  evaluate(at: ArrayLike<number>): number;
  variesInSpace: boolean;
  variesInTime: boolean;
}

export const FORMULA_LIMITS = { characters: 4000, depth: 200 };

type Evaluate = Formula['evaluate'];

const VARIABLES = ['x', 'y', 'z', 't'];

const OPERATORS = new Map<string, (left: Evaluate, right: Evaluate) => Evaluate>([
  ['+', (left, right) => (at) => left(at) + right(at)],
  ['-', (left, right) => (at) => left(at) - right(at)],
  ['*', (left, right) => (at) => left(at) * right(at)],
  ['/', (left, right) => (at) => left(at) / right(at)],
  ['^', (left, right) => (at) => left(at) ** right(at)],
]);

const { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, log10, sqrt, abs, sign, floor, ceil, round } =
  Math;
const FUNCTIONS = new Map<string, (first: number, second: number) => number>(
  Object.entries({
    ...{ sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, ln: log, log10, sqrt, abs, sign },
    ...{ floor, ceil, round, min: Math.min, max: Math.max, pow: Math.pow, atan2: Math.atan2, hypot: Math.hypot },
    step: (value: number): number => (value < 0 ? 0 : 1),
    mod: (value: number, period: number): number => value - period * floor(value / period),
  }),
);

export const FORMULA_FUNCTIONS: readonly string[] = [...FUNCTIONS.keys()];

jsep.addBinaryOp('^', 11, true);

/** jsep binds a sign tighter than `^`, so it reads -x^2 as (-x)^2. Marking brackets lets us tell the two apart. */
const bracketed = new WeakSet<jsep.Expression>();
jsep.hooks.add('gobble-token', function (this: jsep.HookScope, token: { node?: jsep.Expression }): void {
  if (this.char !== '(') return;
  const inner = this.gobbleGroup();
  if (!inner) this.throwError('Empty brackets');
  bracketed.add(inner);
  token.node = inner;
});

function compileNode(node: jsep.CoreExpression, used: Set<string>, depth: number): Evaluate {
  if (depth > FORMULA_LIMITS.depth) throw new InputError(`it nests more than ${FORMULA_LIMITS.depth} deep`);
  const compile = (child: jsep.Expression): Evaluate => compileNode(child as jsep.CoreExpression, used, depth + 1);
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      if (typeof value !== 'number') throw new InputError(`${node.raw} is not a number`);
      return () => value;
    }
    case 'Identifier': {
      if (node.name === 'pi') return () => Math.PI;
      const index = VARIABLES.indexOf(node.name);
      if (index < 0) throw new InputError(`"${node.name}" is unknown; the variables are x, y, z, t and pi`);
      used.add(node.name);
      return (at) => at[index];
    }
    case 'UnaryExpression': {
      if (!['-', '+'].includes(node.operator)) throw new InputError(`"${node.operator}" is not an operator`);
      const argument = compile(node.argument);
      return node.operator === '-' ? (at) => -argument(at) : argument;
    }
    case 'BinaryExpression': {
      const base = node.left as jsep.CoreExpression;
      if (node.operator === '^' && base.type === 'UnaryExpression' && !bracketed.has(base)) {
        return compile({ ...base, argument: { ...node, left: base.argument } });
      }
      const combine = OPERATORS.get(node.operator);
      if (!combine) throw new InputError(`"${node.operator}" is not an operator; use + - * / ^`);
      return combine(compile(node.left), compile(node.right));
    }
    case 'CallExpression': {
      const name = String(node.callee.name);
      const apply = FUNCTIONS.get(name);
      if (!apply) throw new InputError(`"${name}" is not a function; use one of ${FORMULA_FUNCTIONS.join(' ')}`);
      if (node.arguments.length !== apply.length) {
        throw new InputError(`${name} takes ${apply.length === 1 ? 'one argument' : 'two arguments'}`);
      }
      const [first, second] = node.arguments.map(compile);
      return second ? (at) => apply(first(at), second(at)) : (at) => apply(first(at), 0);
    }
    default:
      throw new InputError('write one expression, with * for every product and a point for decimals');
  }
}

/** Turns an expression into nested closures. Nothing the user wrote is ever run as code. */
export function compileFormula(source: FormulaSource): Formula {
  if (typeof source === 'number') return { evaluate: () => source, variesInSpace: false, variesInTime: false };
  if (source.length > FORMULA_LIMITS.characters) {
    throw new InputError(`the expression is longer than ${FORMULA_LIMITS.characters} characters`);
  }
  const used = new Set<string>();
  try {
    const evaluate = compileNode(jsep(source) as jsep.CoreExpression, used, 0);
    return { evaluate, variesInSpace: ['x', 'y', 'z'].some((name) => used.has(name)), variesInTime: used.has('t') };
  } catch (error) {
    const cause = error instanceof RangeError ? 'it nests too deeply' : (error as Error).message;
    throw new InputError(`cannot read the expression "${source.slice(0, 60)}": ${cause}`);
  }
}
