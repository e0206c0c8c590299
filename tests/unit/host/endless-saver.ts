import { createHost } from '../../../electron/host/host.ts';
import { smallCase } from '../../support/small-case.ts';

// Edits and saves a project until it is killed, and reports each step once the host has confirmed it.
const [startFolder, home] = process.argv.slice(2);
const { handlers } = createHost({ startFolder, home });
const { id, spec } = await handlers.openProject({ source: { type: 'file', path: 'a.wakeline' }, discard: false });
for (let version = Number(spec.name) + 1; ; version++) {
  await handlers.updateProject({ id, document: { spec: smallCase({ name: `${version}` }), view: {} } });
  console.log(`edited ${version}`);
  await handlers.saveProject({ overwrite: false });
  console.log(`saved ${version}`);
}
