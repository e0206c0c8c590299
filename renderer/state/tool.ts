import { create } from 'zustand';
import { useSelection } from './selection.ts';

export type GizmoMode = 'move' | 'rotate' | 'scale';
export type Tool = 'select' | 'ruler' | 'polygon' | 'add-marker' | 'move-marker' | 'delete-marker';

/** What the pointer does in the viewport, and which gizmo the selected body wears. */
export const useTool = create<{ tool: Tool; gizmo: GizmoMode }>(() => ({ tool: 'select', gizmo: 'move' }));

export const setTool = (tool: Tool): void => useTool.setState({ tool });

export const toggleTool = (tool: Tool): void => setTool(useTool.getState().tool === tool ? 'select' : tool);

useSelection.subscribe(({ node }, previous) => {
  if (node !== previous.node) setTool('select');
});
