import { FileSpreadsheet, Layers, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { REFERENCE_LIMITS } from '../../../solver/results/reference-table.ts';
import { useHost } from '../../state/host.ts';
import { Button, chooseFile, IconButton, Menu, messageOf, Select, toast } from '../../widgets/index.ts';
import { changeOptions, savedOptions, savedOverlays } from '../state/saved.ts';
import { worker } from '../state/worker.ts';
import type { PlotKind } from './plot.ts';

async function addOverlay(kind: PlotKind): Promise<void> {
  const file = await chooseFile(['.csv', '.tsv', '.txt', '.dat']);
  if (!file) return;
  try {
    // One byte past the limit is enough for the reader to refuse it.
    const bytes = new Uint8Array(await file.slice(0, REFERENCE_LIMITS.bytes + 1).arrayBuffer());
    const table = await worker.overlayTable(bytes);
    const { force, surface, probe } = savedOptions.get();
    const plotted = { forces: force === 'both' ? 'cd' : force, surface, probes: probe }[kind as string];
    const y = table.names.findIndex((name) => name.toLowerCase() === plotted);
    savedOverlays.set([...savedOverlays.get(), { kind, name: file.name, ...table, x: 0, y: y > 0 ? y : 1 }]);
  } catch (error) {
    toast(`Cannot overlay ${file.name}: ${messageOf(error)}.`, 'error');
  }
}

/** Chooses the other runs and the tables that are laid over the plot. */
export function OverlayMenu({ kind, run }: { kind: PlotKind; run: RunInfo }): ReactNode {
  const { compared } = savedOptions.use();
  const others = useHost(({ runs }) => runs).filter(
    ({ id }) => id !== run.id && kind !== 'study' && kind !== 'methods',
  );
  const runItems = others.map(({ id, name }) => ({
    label: name,
    group: 'runs',
    checked: compared.includes(id),
    run: () =>
      changeOptions({ compared: compared.includes(id) ? compared.filter((other) => other !== id) : [...compared, id] }),
  }));
  return (
    <Menu items={[...runItems, { label: 'Reference table…', icon: FileSpreadsheet, run: () => addOverlay(kind) }]}>
      <Button variant="ghost" icon={Layers}>
        Overlay
      </Button>
    </Menu>
  );
}

/** The tables on a plot, each with its choice of columns. */
export function OverlayList({ kind }: { kind: PlotKind }): ReactNode {
  const overlays = savedOverlays.use();
  return overlays.map((overlay, index) => {
    if (overlay.kind !== kind) return null;
    const columns = overlay.names.map((label, column) => ({ value: `${column}`, label }));
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: one file may be laid on twice, for two of its columns
      <div key={index} className="plot-overlay stack">
        <div className="row">
          <span className="grow truncate">{overlay.name}</span>
          <IconButton
            icon={X}
            label={`Remove ${overlay.name}`}
            onClick={() => savedOverlays.set(overlays.toSpliced(index, 1))}
          />
        </div>
        <div className="row">
          {(['x', 'y'] as const).map((axis) => (
            <Select
              key={axis}
              label={`Column for ${axis}`}
              value={`${overlay[axis]}`}
              options={columns}
              onChange={(column) => savedOverlays.set(overlays.with(index, { ...overlay, [axis]: Number(column) }))}
            />
          ))}
        </div>
      </div>
    );
  });
}
