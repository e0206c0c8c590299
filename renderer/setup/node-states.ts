import { dimensionOf } from '../../solver/case/schema.ts';
import { usePrepared } from '../state/prepared.ts';
import { useProject } from '../state/project.ts';
import { NODES, type NodeId, type NodeStatus } from '../state/selection.ts';
import { formatCount, plural } from '../widgets/index.ts';
import { bodiesOf } from './bodies/actions.ts';
import { formatReynolds } from './figures.ts';
import { methodInUse } from './MethodInspector.tsx';
import { nodeOfPath } from './places.ts';

/** The state of every node: its own, or else that of the worst problem with its keys. */
export function useNodeStates(ofRuns: Record<'run' | 'results', NodeStatus>): Record<NodeId, NodeStatus> {
  const spec = useProject((state) => state.spec);
  const { assessment, setup, problems, busy } = usePrepared();
  const bodies = bodiesOf(spec).length;
  const probes = spec.probes?.length ?? 0;
  const derived = (detail: string | null): NodeStatus => ({
    state: busy ? 'busy' : 'ready',
    detail: detail ?? undefined,
  });
  const states: Record<NodeId, NodeStatus> = {
    geometry: bodies ? { state: 'ready', detail: `${dimensionOf(spec)}D` } : { state: 'empty', detail: 'No bodies' },
    markers: bodies ? derived(assessment && formatCount(assessment.markers)) : { state: 'empty' },
    mesh: derived(assessment && formatCount(assessment.cells)),
    physics: { state: 'ready', detail: assessment ? `Re ${formatReynolds(assessment.reynolds)}` : undefined },
    boundaries: { state: 'ready' },
    method: { state: 'ready', detail: setup && bodies ? methodInUse(setup)?.title : undefined },
    monitors: { state: 'ready', detail: probes ? plural(probes, 'probe') : undefined },
    ...ofRuns,
  };
  for (const node of NODES) {
    const isOwn = ({ path }: (typeof problems)[number]): boolean => nodeOfPath(path).node === node;
    const state = problems.some(isOwn) ? 'error' : assessment?.warnings.some(isOwn) ? 'warning' : undefined;
    if (state && states[node].state !== 'busy') states[node] = { ...states[node], state };
  }
  return states;
}
