// `npm run validate [-- name ...]`: runs the named cases, or all, and rewrites their sections of docs/validation.md.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDuration } from '../../solver/cli/progress-bar.ts';
import { machine } from '../support/machine.ts';
import { hasSharedData, sharedData } from '../support/shared-data.ts';
import { lidDrivenCavity } from './cases/cavity.ts';
import { channelCylinder, sheddingCylinder, steadyCylinder } from './cases/cylinder.ts';
import { sphere } from './cases/sphere.ts';
import { taylorGreen } from './cases/taylor-green.ts';
import { transition } from './cases/transition.ts';
import { plot } from './plot.ts';

const CASES = [taylorGreen, lidDrivenCavity, steadyCylinder, sheddingCylinder, channelCylinder, sphere, transition];
const DOCS = join(import.meta.dirname, '../../docs');
const PAGE = join(DOCS, 'validation.md');

const INTRODUCTION = `# Validation

\`npm run validate\` runs these cases and writes this page; \`npm run validate -- sphere cavity\` runs only those named.
It exits with 1 if a check fails. Cases that compare with a public table read it from \`../shared/data\`, or from the
folder in \`WAKELINE_DATA\`, and are skipped without it. Those tables come from the PetIBM, petibm-examples and
Incompact3d repositories. \`npm test\` holds coarse versions of the same flows.

`;

const VERDICTS = { true: 'pass', false: '**FAIL**' };

const figure = (value) => (value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toPrecision(4));

function sectionOf({ name, title, method }, { grid, checks, plots = {} }, seconds) {
  const rows = checks.map(
    ({ quantity, ours, reference, source, passed }) =>
      `| ${quantity} | ${figure(ours ?? Number.NaN)} | ${reference} | ${source} | ${VERDICTS[passed] ?? ''} |`,
  );
  const pictures = Object.entries(plots).map(([key, spec]) => {
    const file = `images/validation/${name}-${key}.svg`;
    writeFileSync(join(DOCS, file), plot(spec));
    return `![${spec.y} against ${spec.x}](${file})\n\n`;
  });
  const table = ['| Quantity | Ours | Reference | Source | Result |', '|---|---|---|---|---|', ...rows].join('\n');
  return `## ${title}\n\n${method}\n\nCase \`${name}\`. Grid ${grid}; took ${formatDuration(seconds)} on ${machine}.\n\n${table}\n\n${pictures.join('')}`;
}

const names = process.argv.slice(2);
const unknown = names.filter((name) => !CASES.some((each) => each.name === name));
if (unknown.length > 0) {
  console.error(`Unknown: ${unknown.join(', ')}. The cases are ${CASES.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

mkdirSync(join(DOCS, 'images/validation'), { recursive: true });
const counts = { passed: 0, failed: 0, skipped: 0 };
for (const each of CASES.filter(({ name }) => names.length === 0 || names.includes(name))) {
  if (each.needsData && !hasSharedData) {
    console.log(`${each.title}: skipped, as ${sharedData} is absent\n`);
    counts.skipped++;
    continue;
  }
  const start = performance.now();
  const result = await each.run();
  const section = sectionOf(each, result, (performance.now() - start) / 1000);
  for (const { passed } of result.checks) if (passed !== undefined) counts[passed ? 'passed' : 'failed']++;
  console.log(section.replace(/^!\[.*\n\n/gm, ''));

  const earlier = existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split(/^(?=## )/m) : [];
  const sections = CASES.map(({ title }) =>
    title === each.title ? section : earlier.find((text) => text.startsWith(`## ${title}\n`)),
  );
  writeFileSync(
    PAGE,
    `${[INTRODUCTION, ...sections]
      .filter(Boolean)
      .map((text) => text.trimEnd())
      .join('\n\n')}\n`,
  );
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 ? 1 : 0;
