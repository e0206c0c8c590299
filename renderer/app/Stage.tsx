import type { ReactNode } from 'react';
import { ResultsScene } from '../results/index.ts';
import { useEditCommands, useViewCommands } from '../setup/commands.ts';
import { useDimension } from '../setup/form/use-key.ts';
import { useFraming } from '../setup/framing.ts';
import { SetupScene } from '../setup/SetupScene.tsx';
import { useProject } from '../state/project.ts';
import { useSelection } from '../state/selection.ts';
import { OrientationCube } from '../viewport/OrientationCube.tsx';
import { Overlay } from '../viewport/Overlay.tsx';
import { ScaleBar } from '../viewport/ScaleBar.tsx';
import { Viewport } from '../viewport/Viewport.tsx';
import { CommandButtons } from './CommandButtons.tsx';
import { Guard } from './Guard.tsx';

function ToolStrips({ planar }: { planar: boolean }): ReactNode {
  const commands = [...useViewCommands(), ...useEditCommands()];
  const { node, stage } = useSelection();
  const strips = {
    View: ['fit', 'fit-domain', ...(planar ? [] : ['parallel']), 'ruler'],
    ...(stage === 'setup' && { Layers: ['grid', 'markers'] }),
    ...(node === 'geometry' && { Transform: ['move', 'rotate', 'scale'] }),
  };
  return Object.entries(strips).map(([label, ids]) => (
    <div key={label} className="tool-strip card" role="toolbar" aria-label={label} aria-orientation="vertical">
      <CommandButtons commands={commands} ids={ids} />
    </div>
  ));
}

/** The viewport, with all that is drawn in it and over it. */
export function Stage(): ReactNode {
  const planar = useDimension() === 2;
  const spec = useProject((state) => state.spec);
  useFraming(planar);
  return (
    <Viewport planar={planar}>
      <Guard resetKey={spec}>
        <SetupScene planar={planar} />
        <ResultsScene />
      </Guard>
      <Overlay at="top-left">
        <ToolStrips planar={planar} />
      </Overlay>
      <Overlay at="top-right">{!planar && <OrientationCube />}</Overlay>
      <Overlay at="bottom-left">
        <span className="key-hint hint">Arrows move the view; + and - zoom</span>
        <ScaleBar />
      </Overlay>
    </Viewport>
  );
}
