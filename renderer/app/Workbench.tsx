import { type ReactNode, useDeferredValue } from 'react';
import { Group, Panel, type PanelProps, Separator } from 'react-resizable-panels';
import { ResultsDock } from '../results/index.ts';
import { CaseText } from '../setup/text/CaseText.tsx';
import { setPreference, useHost } from '../state/host.ts';
import { useProject, useViewState } from '../state/project.ts';
import { useSelection } from '../state/selection.ts';
import { Guard } from './Guard.tsx';
import { Inspector } from './Inspector.tsx';
import { Stage } from './Stage.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Tree } from './Tree.tsx';

const SIDE_PANELS = ['tree', 'inspector', 'dock', 'text'];

/** Keeps the sizes that the user drags the panels to, in pixels. */
function rememberSizes(_: unknown, { isUserInteraction }: { isUserInteraction: boolean }): void {
  if (!isUserInteraction) return;
  requestAnimationFrame(() => {
    for (const id of SIDE_PANELS) {
      const size = document.getElementById(id)?.[id === 'dock' ? 'offsetHeight' : 'offsetWidth'];
      if (size && size !== useHost.getState().preferences[`panel.${id}`]) setPreference(`panel.${id}`, size);
    }
  });
}

function SidePanel({ id, defaultSize, children, ...rest }: PanelProps): ReactNode {
  const remembered = Number(useHost.getState().preferences[`panel.${id}`]);
  const spec = useProject((state) => state.spec);
  return (
    <Panel
      id={id}
      className="panel"
      collapsible
      defaultSize={remembered || defaultSize}
      groupResizeBehavior="preserve-pixel-size"
      {...rest}
    >
      <Guard resetKey={spec}>{children}</Guard>
    </Panel>
  );
}

export function Workbench(): ReactNode {
  const showsResults = useSelection(({ stage }) => stage === 'results');
  const [showsText, setShowsText] = useViewState('show.text', false);
  const roomy = innerWidth >= 1600;
  // False at first: React then draws the tree and the inspector in short slices, and the page does not freeze as a project opens.
  const filled = useDeferredValue(true, false);
  return (
    <>
      <main className="workbench">
        <Group onLayoutChanged={rememberSizes}>
          <SidePanel id="tree" defaultSize={roomy ? 270 : 228} minSize={180} maxSize={480}>
            {filled && <Tree />}
          </SidePanel>
          <Separator className="splitter" aria-label="Resize the tree" />
          <Panel id="centre" minSize={320}>
            <Group orientation="vertical" onLayoutChanged={rememberSizes}>
              <Panel id="stage" minSize={160}>
                <Stage />
              </Panel>
              {showsResults && <Separator className="splitter" aria-label="Resize the plots" />}
              {showsResults && (
                <SidePanel id="dock" defaultSize={roomy ? 300 : 220} minSize={140}>
                  <ResultsDock />
                </SidePanel>
              )}
            </Group>
          </Panel>
          {showsText && <Separator className="splitter" aria-label="Resize the case text" />}
          {showsText && (
            <SidePanel id="text" defaultSize={roomy ? 500 : 360} minSize={240} collapsible={false}>
              <CaseText onClose={() => setShowsText(false)} />
            </SidePanel>
          )}
          <Separator className="splitter" aria-label="Resize the inspector" />
          <SidePanel id="inspector" defaultSize={roomy ? 360 : 316} minSize={270} maxSize={640}>
            {filled && <Inspector />}
          </SidePanel>
        </Group>
      </main>
      <StatusBar />
    </>
  );
}
