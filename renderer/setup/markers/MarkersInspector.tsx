import { Download, Eraser, Grip, Move, Plus, RotateCcw, Upload } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { bodyName } from '../../../solver/case/body-schema.ts';
import type { Markers } from '../../../solver/geometry/types.ts';
import { usePrepared } from '../../state/prepared.ts';
import { useProject } from '../../state/project.ts';
import { selectNode } from '../../state/selection.ts';
import { toggleTool, useTool } from '../../state/tool.ts';
import {
  Button,
  Empty,
  Field,
  formatCount,
  formatNumber,
  Notice,
  Readout,
  reportError,
  Section,
  Segmented,
  Select,
  Switch,
} from '../../widgets/index.ts';
import { bodiesOf } from '../bodies/actions.ts';
import { OwnFault, SchemaFields } from '../form/SchemaForm.tsx';
import { useDimension } from '../form/use-key.ts';
import { exportMarkers, importMarkers, setMarkerFile } from './actions.ts';
import { Histogram } from './Histogram.tsx';
import {
  coloredValues,
  MARKER_STOPS,
  rangeOf,
  useMarkedBody,
  useMarkerStyle,
  useSpacing,
  useSpacingSurvey,
} from './marker-state.ts';
import './markers.css';

const COLORINGS = [
  { value: 'plain', label: 'Plain' },
  { value: 'weight', label: 'Weight' },
  { value: 'spacing', label: 'Spacing' },
] as const;
const TOOLS = [
  { tool: 'add-marker', label: 'Add', icon: Plus },
  { tool: 'move-marker', label: 'Move', icon: Move },
  { tool: 'delete-marker', label: 'Delete', icon: Eraser },
] as const;

function Tally({ count, color }: { count: number | undefined; color: string }): ReactNode {
  return (
    <span className="row" style={{ '--color': `var(${color})` } as CSSProperties}>
      {count === undefined ? '–' : formatCount(count)}
      {Boolean(count) && <span className="swatch" />}
    </span>
  );
}

function QualitySection({ markers }: { markers: Markers | undefined }): ReactNode {
  const spacing = useSpacing(markers);
  return (
    <Section title="Evenness">
      {spacing ? <Histogram histogram={spacing.histogram} /> : <div style={{ height: 95 }} />}
      <Readout label="Gaps" help="Places on the surface too far from any marker: fluid may leak through.">
        <Tally count={spacing && spacing.gaps.length / 3} color="--danger" />
      </Readout>
      <Readout label="Crowded" help="Markers so close to another that their forces become noisy.">
        <Tally count={spacing?.crowded.length} color="--handle" />
      </Readout>
    </Section>
  );
}

function DisplaySection({ markers }: { markers: Markers | undefined }): ReactNode {
  const [style, restyle] = useMarkerStyle();
  const values = coloredValues(style.color, markers, useSpacing(markers));
  const weightUnit = useDimension() === 3 ? 'm²' : 'm';
  return (
    <Section title="Display">
      <Field label="Colour" help="Weight is the share of the surface that a marker stands for.">
        <Segmented label="Colour" value={style.color} options={COLORINGS} onChange={(color) => restyle({ color })} />
      </Field>
      {values && (
        <figure aria-label="Colour scale">
          <div className="ramp" style={{ background: `linear-gradient(90deg, ${MARKER_STOPS.join()})` }} />
          <div className="ticks">
            {[...rangeOf(values).entries()].map(([end, value]) => (
              <span key={end}>
                {formatNumber(value, 3)} {style.color === 'weight' ? weightUnit : 'cells'}
              </span>
            ))}
          </div>
        </figure>
      )}
      <Field label="Normals">
        <Switch label="Normals" checked={style.normals} onChange={(normals) => restyle({ normals })} />
      </Field>
      <Field label="Gaps, crowding">
        <Switch label="Gaps, crowding" checked={style.faults} onChange={(faults) => restyle({ faults })} />
      </Field>
    </Section>
  );
}

export function MarkersInspector(): ReactNode {
  const bodies = bodiesOf(useProject((state) => state.spec));
  const index = useMarkedBody();
  const markers = usePrepared(({ setup }) => setup?.bodies[index]?.markers);
  const inHand = useTool((state) => state.tool);
  useSpacingSurvey(index);
  if (bodies.length === 0)
    return (
      <Empty icon={Grip} title="No markers yet">
        Add a body, and they are spread over it.
      </Empty>
    );

  const path = ['bodies', index, 'markers'];
  const edited = bodies[index].markers?.path !== undefined;
  const options = bodies.map((body, each) => ({ value: String(each), label: bodyName(body, each) }));
  return (
    <>
      <Section title="Placement">
        {bodies.length > 1 && (
          <Field label="Body">
            <Select
              label="Body"
              value={String(index)}
              options={options}
              onChange={(next) => selectNode('markers', Number(next))}
            />
          </Field>
        )}
        {!edited && <SchemaFields path={path} omit={['path']} />}
        <Readout label="Count">{markers ? formatCount(markers.count) : '–'}</Readout>
        <OwnFault path={path} />
        <OwnFault path={[...path, 'path']} />
        {edited && (
          <Notice>
            These markers are your own. The solver uses them as they are: they follow the body, but not the mesh.
          </Notice>
        )}
        {edited && (
          <Button icon={RotateCcw} onClick={() => setMarkerFile('regeneration of markers', index, undefined)}>
            Regenerate
          </Button>
        )}
      </Section>
      <Section title="Edit">
        <div className="row fill">
          {TOOLS.map(({ tool, label, icon }) => (
            <Button key={tool} icon={icon} aria-pressed={tool === inHand} onClick={() => toggleTool(tool)}>
              {label}
            </Button>
          ))}
        </div>
        <div className="row fill">
          <Button icon={Upload} onClick={() => importMarkers(index).catch(reportError)}>
            Import CSV…
          </Button>
          <Button icon={Download} onClick={() => exportMarkers(index).catch(reportError)}>
            Export CSV
          </Button>
        </div>
      </Section>
      <QualitySection markers={markers} />
      <DisplaySection markers={markers} />
    </>
  );
}
