import type { ReactNode } from 'react';
import { NODES, selectNode } from '../state/selection.ts';
import { NODE_INFO } from './nodes.ts';

export function Tree(): ReactNode {
  return NODES.map((node) => (
    <button type="button" role="treeitem" key={node} className="list-row" onClick={() => selectNode(node)}>
      {NODE_INFO[node].title}
    </button>
  ));
}
