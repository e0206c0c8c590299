import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { host } from '../../../electron/host/client.ts';
import { type LengthUnit, METRES_PER_UNIT, type Shape } from '../../../solver/case/body-schema.ts';
import { AXIS_NAMES, type Dimension } from '../../../solver/case/schema.ts';
import { GEOMETRY_LIMITS } from '../../../solver/geometry/import/limits.ts';
import { centreOf, extentOf } from '../../../solver/geometry/surface.ts';
import {
  Button,
  CancelOr,
  Dialog,
  Field,
  formatCount,
  formatLength,
  formatMemory,
  formatNumber,
  Notice,
  NumberField,
  Readout,
  Segmented,
  Slider,
  Switch,
} from '../../widgets/index.ts';
import { inWorker } from '../worker/client.ts';
import type { Jobs } from '../worker/jobs.ts';
import { useJob } from '../worker/use-job.ts';
import { SectionPreview } from './SectionPreview.tsx';

const MAX_SEPARATE_PARTS = 50;
const UNITS = Object.keys(METRES_PER_UNIT).map((unit) => ({
  value: unit as LengthUnit,
  label: unit.replace('u', 'µ'),
}));
const AXIS_OPTIONS = AXIS_NAMES.map((name) => ({ value: name, label: name }));

type FileShape = Extract<Shape, { type: 'file' }>;
type Inspected = Awaited<ReturnType<Jobs['inspect']>> & { path: string };

export interface ImportChoice {
  dimension: Dimension;
  /** One per body to add. */
  shapes: FileShape[];
}

interface ImportProps {
  file: File;
  dimension: Dimension;
  /** Whether the case has no bodies yet, and so can take the dimension of the file. */
  flexible: boolean;
  answer(choice: ImportChoice | null): void;
}

async function inspect(file: File): Promise<Inspected> {
  if (file.size > GEOMETRY_LIMITS.bytes)
    throw new Error(
      `It is larger than the limit of ${formatMemory(GEOMETRY_LIMITS.bytes)}. Export it with fewer triangles.`,
    );
  const path = await host.addFile(file.name, file);
  return { path, ...(await inWorker('inspect', path)) };
}

function Confirmation({
  file,
  dimension,
  flexible,
  answer,
  inspected,
}: ImportProps & { inspected: Inspected }): ReactNode {
  const { path, report, bounds, statedUnit } = inspected;
  const solid = inspected.dimension === 3;
  const [unit, setUnit] = useState(inspected.unit);
  const [cuts, setCuts] = useState(solid && dimension === 2);
  const [section, setSection] = useState({ normal: 'z' as (typeof AXIS_NAMES)[number], at: centreOf(bounds)[2] });
  const [separate, setSeparate] = useState(false);
  const axis = AXIS_NAMES.indexOf(section.normal);

  const shape: FileShape = { type: 'file', path, unit, ...(cuts && { section }) };
  const cut = useJob(JSON.stringify(shape), () => (cuts ? inWorker('draw', shape, 2) : undefined));
  const misfit = !solid && dimension === 3 && !flexible;
  const separable = report.parts > 1 && report.parts <= MAX_SEPARATE_PARTS && !cuts;
  const shapes =
    separable && separate ? Array.from({ length: report.parts }, (_, part) => ({ ...shape, part })) : [shape];
  const sizes = extentOf(bounds).slice(0, inspected.dimension);

  const footer = (
    <CancelOr
      onCancel={() => answer(null)}
      data-autofocus
      disabled={misfit || (cuts && (cut.busy || !cut.value))}
      onClick={() => answer({ dimension: solid && !cuts ? 3 : 2, shapes })}
    >
      Import
    </CancelOr>
  );
  const description = statedUnit
    ? 'The file states its unit.'
    : 'The file has no unit. Choose the one that gives its true size.';
  return (
    <Dialog
      title={`Import ${file.name}`}
      description={description}
      width={500}
      footer={footer}
      onClose={() => answer(null)}
    >
      <Field label="Unit">
        <Segmented label="Unit" value={unit} options={UNITS} disabled={statedUnit !== undefined} onChange={setUnit} />
      </Field>
      <Readout label="True size">
        <strong>{sizes.map((size) => formatLength(size * METRES_PER_UNIT[unit])).join(' × ')}</strong>
      </Readout>
      <Readout label="In the file">{sizes.map((size) => formatNumber(size)).join(' × ')}</Readout>
      <Readout label="Surface">
        {[
          solid && `${formatCount(report.triangles)} triangles`,
          report.parts > 1 && `${formatCount(report.parts)} parts`,
          report.closed ? 'closed' : 'open: a thin shell',
        ]
          .filter(Boolean)
          .join(', ')}
      </Readout>
      {solid && (
        <Field label="Use as">
          <Segmented
            label="Use as"
            value={cuts ? 'section' : 'solid'}
            disabled={!flexible}
            options={[
              { value: 'solid', label: '3D body' },
              { value: 'section', label: '2D section' },
            ]}
            onChange={(use) => setCuts(use === 'section')}
          />
        </Field>
      )}
      {separable && (
        <Field label="One body per part" help="Each part then has its own position and forces.">
          <Switch label="One body per part" checked={separate} onChange={setSeparate} />
        </Field>
      )}
      {cuts && (
        <>
          <Field label="Cut across">
            <Segmented
              label="Cut across"
              value={section.normal}
              options={AXIS_OPTIONS}
              onChange={(normal) => setSection({ normal, at: centreOf(bounds)[AXIS_NAMES.indexOf(normal)] })}
            />
          </Field>
          <Field label="At">
            <Slider
              label="Slide the cut"
              value={section.at}
              min={bounds.min[axis]}
              max={bounds.max[axis]}
              onChange={(at) => setSection({ ...section, at })}
            />
            <NumberField label="At" unit={unit} value={section.at} onChange={(at) => setSection({ ...section, at })} />
          </Field>
          {cut.fault ? <Notice tone="error">{cut.fault}</Notice> : <SectionPreview drawing={cut.value} />}
        </>
      )}
      {report.repairs.length > 0 && <Notice tone="success">{['Repaired:', ...report.repairs].join('\n')}</Notice>}
      {report.warnings.length > 0 && <Notice tone="warning">{report.warnings.join('\n')}</Notice>}
      {misfit && <Notice tone="error">This is a 2D outline, but the case is 3D. Import it into a new 2D case.</Notice>}
    </Dialog>
  );
}

/** Reads a file, says what it holds or why it cannot be read, and asks for its unit. */
export function ImportDialog(props: ImportProps): ReactNode {
  const { file, answer } = props;
  const { value, fault } = useJob(file, () => inspect(file));
  if (value) return <Confirmation {...props} inspected={value} />;
  return (
    <Dialog
      title={fault ? `Cannot import ${file.name}` : `Reading ${file.name}`}
      description={fault ? 'Nothing was changed.' : formatMemory(file.size)}
      width={500}
      footer={<Button onClick={() => answer(null)}>{fault ? 'Close' : 'Cancel'}</Button>}
      onClose={() => answer(null)}
    >
      {fault ? (
        <Notice tone="error">{fault}</Notice>
      ) : (
        <p className="row muted">
          <LoaderCircle className="spin" /> Checking and repairing the surface…
        </p>
      )}
    </Dialog>
  );
}
