import { FORMULA_FUNCTIONS } from '../solver/case/formula.ts';
import { caseJsonSchema, type SchemaNode } from '../solver/case/json-schema.ts';

const INTRODUCTION = `# Case file

<!-- Written by \`npm run reference\` from the schema in solver/case. Change that, not this page. -->

A case is one JSON file in SI units, with angles in degrees. Comments and trailing commas are allowed, in UTF-8 or
UTF-16. An unknown or repeated key is an error. Paths are relative to the case file. For completion in an editor, point
\`"$schema"\` at [assets/case.schema.json](../assets/case.schema.json).

\`\`\`jsonc
{
  "format": 1,
  "name": "Cylinder, Re 100",
  "mesh": { // a "z" axis makes the case 3D
    "x": { "from": -8, "to": 24, "fine": { "from": -1, "to": 3, "size": 0.04 } },
    "y": { "from": -12, "to": 12, "fine": { "from": -1, "to": 1, "size": 0.04 } }
  },
  "fluid": { "kinematicViscosity": 0.01 },
  "boundaries": {
    "xMin": { "type": "inlet", "velocity": [1, 0] },
    "xMax": { "type": "outlet" },
    "yMin": { "type": "slip" },
    "yMax": { "type": "slip" }
  },
  "bodies": [{ "name": "cylinder", "shape": { "type": "circle", "radius": 0.5 } }],
  "time": { "end": 100 }
}
\`\`\`

## Expressions

Where a table says *expression*, give a number or text such as \`"6*y*(1 - y)"\`, in \`x\`, \`y\`, \`z\`, \`t\` and \`pi\`,
with \`+ - * / ^\` and the functions ${FORMULA_FUNCTIONS.map((name) => `\`${name}\``).join(', ')}.
The trigonometric functions work in radians.

## Changing a key from the command line

\`--set key=value\` may be repeated. The value is JSON, or else taken as text; \`null\` removes the key.

\`\`\`sh
wakeline run case.json --out out --set time.end=20 --set 'bodies[0].position=[1,0]' --set output.fieldsEvery=null
\`\`\`
`;

const code = (value: unknown): string => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const hasKeys = (node: SchemaNode): boolean => Boolean(node.properties ?? node.oneOf);
const anchorOf = (path: string): string => `#${path.toLowerCase().replace(/[^a-z]/g, '')}`;

function numberText({ type, minimum, exclusiveMinimum, maximum }: SchemaNode): string {
  const limits = [
    minimum !== undefined && `≥ ${minimum}`,
    exclusiveMinimum !== undefined && `> ${exclusiveMinimum}`,
    maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER && `≤ ${maximum}`,
  ].filter(Boolean);
  return `${type} ${limits.join(', ')}`.trim();
}

function valueText(node: SchemaNode): string {
  const { type, items, minItems = 0, maxItems } = node;
  const options = node.anyOf ?? (Array.isArray(type) ? type.map((name) => ({ type: name })) : undefined);
  if (node.const !== undefined) return code(node.const);
  if (node.enum) return node.enum.map(code).join(', ');
  if (options)
    return options.some((option) => option.type === 'string') ? 'expression' : options.map(valueText).join(' or ');
  if (items) return `[${valueText(items)}] × ${minItems === maxItems ? minItems : `${minItems}–${maxItems}`}`;
  return type === 'string' ? 'text' : numberText(node);
}

/** One section per object. Objects that have the same keys, such as the three axes, share the first one's. */
function sectionsOf(root: SchemaNode): string[] {
  const pending: [path: string, node: SchemaNode][] = [];
  const pathsByKeys = new Map<string, string>();

  const link = (path: string, node: SchemaNode): string => {
    const keys = JSON.stringify(node.properties ?? node.oneOf);
    const first = pathsByKeys.get(keys) ?? path;
    if (first === path) pending.push([path, node]);
    pathsByKeys.set(keys, first);
    return `[${first === path ? 'object' : `as ${code(first)}`}](${anchorOf(first)})`;
  };

  const table = (prefix: string, { properties = {}, required = [] }: SchemaNode): string => {
    const listed = Object.entries(properties).filter(([key]) => !['$schema', 'type'].includes(key));
    const rows = listed.map(([key, node]) => {
      let value = hasKeys(node) ? link(prefix + key, node) : undefined;
      if (node.items && hasKeys(node.items)) value = `list of ${link(`${prefix}${key}[]`, node.items)}`;
      const fallback = node.default === undefined ? '' : code(node.default);
      const cells = [code(key), value ?? valueText(node), node.unit, required.includes(key) ? 'required' : fallback];
      return `| ${[...cells, node.description].join(' | ')} |`;
    });
    return rows.length > 0
      ? ['| Key | Value | Unit | Default | Meaning |', '|---|---|---|---|---|', ...rows].join('\n')
      : '';
  };

  const section = (path: string, node: SchemaNode): string[] => {
    const prefix = path && `${path}.`;
    const variants = node.oneOf?.flatMap((variant) => [
      `**${code(`"type": "${variant.properties?.type.const}"`)}** ${variant.description}`,
      table(prefix, variant),
    ]);
    const parts = [`## ${path ? code(path) : 'Top level'}`, ...(variants ?? [table(prefix, node)])];
    return [...parts.filter(Boolean), ...pending.splice(0).flatMap(([inner, child]) => section(inner, child))];
  };
  return section('', root);
}

/** The files that are generated from the case schema, by path. */
export const referenceFiles = (): Record<string, string> => ({
  'docs/case-file.md': `${[INTRODUCTION.trimEnd(), ...sectionsOf(caseJsonSchema())].join('\n\n')}\n`,
  'assets/case.schema.json': `${JSON.stringify({ title: 'Wakeline case', ...caseJsonSchema() }, null, 2)}\n`,
});
