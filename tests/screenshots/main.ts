import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium, startWorkstation } from '../e2e/support/workstation.ts';
import { photographExample } from './gallery.ts';
import { photographTutorial, photographWorkstation } from './manual.ts';

// npm run screenshots -- [--reuse] [--threads N] [example id | workstation | tutorial ...]
// Takes the gallery's pictures and the manual's, from real runs. `--reuse` keeps the examples' runs from last time.

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { reuse: { type: 'boolean' }, threads: { type: 'string' } },
});
const workstation = await startWorkstation({ threads: Number(values.threads ?? availableParallelism()) });
const browser = await launchChromium();
try {
  const studio = { page: await browser.newPage(), workstation, reuse: values.reuse ?? false };
  const { examples } = await workstation.call('startPage', {});
  const subjects = new Map([
    ...examples.map(({ id }) => [id, () => photographExample(studio, id)] as const),
    ['workstation', () => photographWorkstation(studio)],
    ['tutorial', () => photographTutorial(studio)],
  ]);
  for (const name of positionals.length > 0 ? positionals : subjects.keys()) {
    const take = subjects.get(name);
    if (!take) throw new Error(`"${name}" is none of ${[...subjects.keys()].join(', ')}`);
    await take();
  }
} finally {
  await browser.close();
  await workstation.stop();
}
