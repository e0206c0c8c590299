import './results.css';

export { useRunCommands, useRunNodes } from './commands.ts';
export { ResultsInspector } from './inspector/ResultsInspector.tsx';
export { RunInspector } from './inspector/RunInspector.tsx';
export { ResultsDock } from './plots/ResultsDock.tsx';
export { RunControls, RunStatus } from './RunControls.tsx';
export { ResultsScene } from './scene/ResultsScene.tsx';
