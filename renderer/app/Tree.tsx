import { Check, CircleAlert, CircleDashed, Eye, EyeOff, LoaderCircle, TriangleAlert } from 'lucide-react';
import { RovingFocus } from 'radix-ui/internal';
import type { ReactNode } from 'react';
import { bodyName } from '../../solver/case/body-schema.ts';
import { useRunNodes } from '../results/index.ts';
import { bodiesOf, toggleHidden } from '../setup/bodies/actions.ts';
import { NO_NAMES } from '../setup/bodies/shown-bodies.ts';
import { useNodeStates } from '../setup/node-states.ts';
import { useProject, useViewState } from '../state/project.ts';
import { NODES, type NodeId, selectNode, useSelection } from '../state/selection.ts';
import { IconButton } from '../widgets/index.ts';
import { Checks } from './Checks.tsx';
import { NODE_INFO } from './nodes.ts';
import './tree.css';

const STATE_ICONS = {
  empty: CircleDashed,
  ready: Check,
  busy: LoaderCircle,
  warning: TriangleAlert,
  error: CircleAlert,
};

interface RowProps {
  node: NodeId;
  item?: number;
  label: string;
  state?: string;
  children: ReactNode;
}

function Row({ node, item, label, state, children }: RowProps): ReactNode {
  const selected = useSelection((now) => now.node === node && (node !== 'geometry' || now.item === (item ?? null)));
  const select = (): void => selectNode(node, item);
  return (
    <RovingFocus.Item asChild active={selected}>
      <div
        className="list-row"
        role="treeitem"
        aria-label={label}
        aria-description={state}
        aria-level={item === undefined ? 1 : 2}
        aria-selected={selected}
        data-state={state}
        tabIndex={selected ? 0 : -1}
        onClick={select}
        onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && select()}
        // The selection follows the focus, which the arrow keys move a moment after they are pressed.
        onFocus={({ target, currentTarget }) => target === currentTarget && !selected && select()}
      >
        {children}
      </div>
    </RovingFocus.Item>
  );
}

function BodyRows(): ReactNode {
  const names = bodiesOf(useProject((state) => state.spec)).map(bodyName);
  const [hidden] = useViewState('hidden', NO_NAMES);
  return [...names.entries()].map(([index, name]) => {
    const isHidden = hidden.includes(name);
    return (
      <Row key={index} node="geometry" item={index} label={name} state={isHidden ? 'hidden' : undefined}>
        <span className="grow truncate">{name}</span>
        <IconButton
          icon={isHidden ? EyeOff : Eye}
          label={`${isHidden ? 'Show' : 'Hide'} ${name}`}
          tabIndex={-1}
          onClick={(event) => {
            event.stopPropagation();
            toggleHidden(index);
          }}
        />
      </Row>
    );
  });
}

/** The steps from a shape to its results, in order, each with its state. */
export function Tree(): ReactNode {
  const states = useNodeStates(useRunNodes());
  const rows = NODES.flatMap((node) => {
    const { title, icon: Icon } = NODE_INFO[node];
    const { state, detail } = states[node];
    const StateIcon = STATE_ICONS[state];
    return [
      <Row key={node} node={node} label={title} state={state}>
        <Icon />
        <span className="node-title">{title}</span>
        <span className="node-detail grow truncate">{detail}</span>
        <StateIcon className={state === 'busy' ? 'node-state spin' : 'node-state'} />
      </Row>,
      node === 'geometry' && <BodyRows key="bodies" />,
    ];
  });
  return (
    <nav className="outline">
      <RovingFocus.Root asChild orientation="vertical">
        <div className="tree" role="tree" aria-label="Case">
          {rows}
        </div>
      </RovingFocus.Root>
      <Checks />
    </nav>
  );
}
