import { create } from 'zustand';
import { getViewState, setViewState, useProject } from './project.ts';

export const NODES = [
  'geometry',
  'markers',
  'mesh',
  'physics',
  'boundaries',
  'method',
  'monitors',
  'run',
  'results',
] as const;
export type NodeId = (typeof NODES)[number];

export interface NodeStatus {
  state: 'empty' | 'ready' | 'busy' | 'warning' | 'error';
  detail?: string;
}

interface Selection {
  node: NodeId;
  /** The index of a body or face under that node. */
  item: number | null;
  /** Whose turn it is to draw the scene. */
  stage: 'setup' | 'results';
}

export const useSelection = create<Selection>(() => ({ node: 'geometry', item: null, stage: 'setup' }));

const show = (node: NodeId, item: number | null): void =>
  useSelection.setState({ node, item, stage: node === 'run' || node === 'results' ? 'results' : 'setup' });

export function selectNode(node: NodeId, item: number | null = null): void {
  show(node, item);
  setViewState('node', node);
}

useProject.subscribe(({ id, spec }, previous) => {
  const { node, item } = useSelection.getState();
  // Undo may take the selected body away.
  if (node === 'geometry' && item !== null && !spec.bodies?.[item]) show(node, null);
  if (id !== previous.id) show(NODES.find((name) => name === getViewState<string>('node', '')) ?? 'geometry', null);
});
