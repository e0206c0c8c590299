import { type ComponentType, type ReactNode, useDeferredValue } from 'react';
import { ResultsInspector, RunInspector } from '../results/index.ts';
import { GeometryInspector } from '../setup/bodies/GeometryInspector.tsx';
import { BoundariesInspector } from '../setup/boundaries/BoundariesInspector.tsx';
import { SchemaSection } from '../setup/form/SchemaForm.tsx';
import { MethodInspector } from '../setup/MethodInspector.tsx';
import { MarkersInspector } from '../setup/markers/MarkersInspector.tsx';
import { MeshInspector } from '../setup/mesh/MeshInspector.tsx';
import { PhysicsInspector } from '../setup/PhysicsInspector.tsx';
import { MonitorsInspector } from '../setup/Probes.tsx';
import { useProject } from '../state/project.ts';
import { type NodeId, useSelection } from '../state/selection.ts';
import { Guard } from './Guard.tsx';
import { NODE_INFO } from './nodes.ts';

const INSPECTORS: Record<NodeId, ComponentType> = {
  geometry: GeometryInspector,
  markers: MarkersInspector,
  mesh: MeshInspector,
  physics: PhysicsInspector,
  boundaries: BoundariesInspector,
  method: MethodInspector,
  monitors: MonitorsInspector,
  run: () => (
    <>
      <SchemaSection path={['time']} />
      <SchemaSection path={['output']} />
      <RunInspector />
    </>
  ),
  results: ResultsInspector,
};

export function Inspector(): ReactNode {
  // Deferred, a long form is built in short slices, and the scene answers first.
  const node = useDeferredValue(useSelection((state) => state.node));
  const spec = useProject((state) => state.spec);
  const { title, purpose } = NODE_INFO[node];
  const Content = INSPECTORS[node];
  return (
    <aside className="inspector" aria-label="Inspector">
      <header className="panel-header row">
        <h2>{title}</h2>
        <span className="muted truncate">{purpose}</span>
      </header>
      <div key={node} className="panel-body">
        <Guard resetKey={spec}>
          <Content />
        </Guard>
      </div>
    </aside>
  );
}
