import { ChartScatter, Columns3, FastForward, Grid3x3, Pause, Play, Square } from 'lucide-react';
import type { Command } from '../app/command.ts';
import { useHost } from '../state/host.ts';
import type { NodeStatus } from '../state/selection.ts';
import { plural } from '../widgets/index.ts';
import { useExports } from './export/exports.ts';
import { extendRun } from './inspector/RunNotices.tsx';
import { offerSweep } from './inspector/SweepDialog.tsx';
import { canPause, RUN_SHORTCUT } from './RunControls.tsx';

import {
  canResume,
  resumeRun,
  STATE_LABELS,
  startComparison,
  startRun,
  startStudy,
  stopRun,
  timeReached,
  togglePause,
  useActiveRun,
  useSelectedRun,
  wentWrong,
} from './state/runs.ts';

export function useRunCommands(): Command[] {
  const [active, selected] = [useActiveRun(), useSelectedRun()];

  const exports = useExports().map((item): Command => ({ ...item, id: item.label, menu: 'File', group: 'export' }));
  const ofRuns: Omit<Command, 'menu'>[] = [
    { id: 'run', label: 'Run', icon: Play, shortcut: RUN_SHORTCUT, enabled: !active, run: startRun },
    {
      id: 'pause',
      label: active?.state === 'paused' ? 'Continue' : 'Pause',
      icon: Pause,
      shortcut: 'mod+shift+enter',
      enabled: canPause(active),
      run: () => active && togglePause(active),
    },
    {
      id: 'stop',
      label: 'Stop',
      icon: Square,
      shortcut: 'mod+.',
      enabled: Boolean(active),
      run: () => active && stopRun(active),
    },
    {
      id: 'resume',
      label: 'Resume',
      group: 'go on',
      enabled: Boolean(selected && canResume(selected)),
      run: () => selected && resumeRun(selected),
    },
    {
      id: 'extend',
      label: 'Extend…',
      icon: FastForward,
      group: 'go on',
      enabled: Boolean(selected?.resumable),
      run: () => selected && extendRun(selected),
    },
    { id: 'study', label: 'Grid study', icon: Grid3x3, group: 'study', enabled: !active, run: () => startStudy(2) },
    {
      id: 'compare',
      label: 'Compare methods',
      icon: Columns3,
      group: 'study',
      enabled: !active,
      run: () => startComparison(),
    },
    { id: 'sweep', label: 'Sweep…', icon: ChartScatter, group: 'study', enabled: !active, run: offerSweep },
  ];
  return [...ofRuns.map((command): Command => ({ ...command, menu: 'Run' })), ...exports];
}

/** The states of the tree's last two nodes. */
export function useRunNodes(): Record<'run' | 'results', NodeStatus> {
  const [active, selected] = [useActiveRun(), useSelectedRun()];
  const count = useHost(({ runs }) => runs.length);
  if (!selected) return { run: { state: 'empty' }, results: { state: 'empty' } };
  const share = active?.state === 'running' && `${Math.floor((100 * timeReached(active)) / active.end)}%`;
  return {
    run: active
      ? { state: 'busy', detail: share || STATE_LABELS[active.state] }
      : wentWrong(selected)
        ? { state: 'error', detail: STATE_LABELS[selected.state] }
        : { state: 'ready', detail: plural(count, 'run') },
    results: selected.stale
      ? { state: 'warning', detail: 'Stale' }
      : { state: timeReached(selected) > 0 ? 'ready' : 'empty', detail: selected.name },
  };
}
