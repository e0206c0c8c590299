import { Grid3x3 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, reportError, Select } from '../../widgets/index.ts';
import { startStudy, useActiveRun } from '../state/runs.ts';

/** By the level of the case's own mesh. */
const MESHES = [
  { value: '2', label: 'This and two coarser' },
  { value: '1', label: 'Coarser, this and finer' },
  { value: '0', label: 'This and two finer' },
];

export function StudyButton(): ReactNode {
  const [level, setLevel] = useState('2');
  const busy = useActiveRun() !== undefined;
  return (
    <div className="row study-start">
      <Select label="Meshes of the study" value={level} options={MESHES} onChange={setLevel} />
      <Button icon={Grid3x3} disabled={busy} onClick={() => startStudy(Number(level)).catch(reportError)}>
        Start study
      </Button>
    </div>
  );
}
