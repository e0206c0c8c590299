import { z } from 'zod';
import { compileFormula } from './formula.ts';

/** What the window's forms and the reference page show for a key. It reaches them through the JSON Schema. */
export interface KeyHelp {
  title: string;
  description: string;
  unit?: string;
}

export const described = <Schema extends z.ZodType>(
  schema: Schema,
  title: string,
  description: string,
  unit?: string,
): Schema => schema.meta({ title, description, ...(unit && { unit }) } satisfies KeyHelp);

export const positive = z.number().positive();

/** One entry per axis of the mesh; the count is checked against the mesh in `consistency.ts`. */
export const vectorOf = <Entry extends z.ZodType>(entry: Entry): z.ZodArray<Entry> => z.array(entry).min(2).max(3);

export const vector = vectorOf(z.number());

export const formula = z
  .union([z.number(), z.string()], { error: 'expected a number, or an expression in quotes' })
  .check(({ value, issues }) => {
    try {
      compileFormula(value);
    } catch (error) {
      issues.push({ code: 'custom', input: value, message: (error as Error).message });
    }
  });

export const label = z.string().min(1).max(200);

/** One choice of a union that is told apart by its `type` key. */
export const variant = <Type extends string, Keys extends z.ZodRawShape>(
  type: Type,
  title: string,
  description: string,
  keys: Keys,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Keys, z.core.$strict> =>
  described(z.strictObject({ type: z.literal(type), ...keys }), title, description);
