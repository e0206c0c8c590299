import { Columns3, ListChecks } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { METHOD_TITLES } from '../../../solver/results/comparison.ts';
import { Button, Menu, plural, reportError } from '../../widgets/index.ts';
import { startComparison, useActiveRun } from '../state/runs.ts';

const ALL = Object.keys(METHOD_TITLES);

export function CompareButton(): ReactNode {
  const [chosen, setChosen] = useState(ALL);
  const busy = useActiveRun() !== undefined;
  const items = ALL.map((method) => ({
    label: METHOD_TITLES[method],
    checked: chosen.includes(method),
    run: () => setChosen(ALL.filter((other) => (other === method) !== chosen.includes(other))),
  }));
  return (
    <div className="row study-start">
      <Menu items={items}>
        <Button className="grow" icon={ListChecks} aria-label="Methods compared">
          {chosen.length === ALL.length ? `All ${ALL.length} methods` : plural(chosen.length, 'method')}
        </Button>
      </Menu>
      <Button
        icon={Columns3}
        disabled={busy || chosen.length < 2}
        onClick={() => startComparison(chosen).catch(reportError)}
      >
        Compare
      </Button>
    </div>
  );
}
