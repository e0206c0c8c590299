import type { Command } from '../app/command.ts';
import type { NodeStatus } from '../state/selection.ts';

export const RunControls = (): null => null;
export const RunInspector = (): null => null;
export const ResultsInspector = (): null => null;
export const ResultsDock = (): null => null;
export const ResultsScene = (): null => null;
export const RunStatus = (): null => null;
export const useRunNodes = (): Record<'run' | 'results', NodeStatus> => ({
  run: { state: 'empty' },
  results: { state: 'empty' },
});
export const useRunCommands = (): Command[] => [];
