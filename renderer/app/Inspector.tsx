import type { ReactNode } from 'react';
import { ResultsInspector, RunInspector } from '../results/index.ts';
import { useSelection } from '../state/selection.ts';
import { NODE_INFO } from './nodes.ts';

export function Inspector(): ReactNode {
  const node = useSelection((state) => state.node);
  const { title, purpose } = NODE_INFO[node];
  return (
    <aside className="inspector" aria-label="Inspector">
      <header className="panel-header row">
        <h2>{title}</h2>
        <span className="muted truncate">{purpose}</span>
      </header>
      <div className="panel-body">
        {node === 'run' && <RunInspector />}
        {node === 'results' && <ResultsInspector />}
      </div>
    </aside>
  );
}
