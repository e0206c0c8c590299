import type { ReactNode } from 'react';
import { formatPath, type Problem } from '../../solver/case/input-error.ts';
import { nodeOfPath } from '../setup/places.ts';
import { usePrepared } from '../state/prepared.ts';
import { selectNode } from '../state/selection.ts';
import { type Tone, ToneIcon } from '../widgets/index.ts';

function Check({ problem: { path, message }, tone }: { problem: Problem; tone: Tone }): ReactNode {
  const { node, item } = nodeOfPath(path);
  return (
    <li>
      <button type="button" className="check" data-tone={tone} onClick={() => selectNode(node, item)}>
        <ToneIcon tone={tone} />
        <span className="grow">
          {path.length > 0 && <code>{formatPath(path)}</code>}
          {message}
        </span>
      </button>
    </li>
  );
}

/** What stops the case from running, and what may mislead. A click goes to the key at fault. */
export function Checks(): ReactNode {
  const { problems, assessment, busy } = usePrepared();
  const warnings = assessment?.warnings ?? [];
  const count = problems.length + warnings.length;
  return (
    <section className="checks" aria-label="Checks" aria-busy={busy}>
      <header className="panel-header row">
        <h2>Checks</h2>
        {count > 0 && <span className="badge">{count}</span>}
      </header>
      <ul className="panel-body">
        {[...[...problems, ...warnings].entries()].map(([index, problem]) => (
          <Check key={index} problem={problem} tone={index < problems.length ? 'error' : 'warning'} />
        ))}
        {count === 0 && assessment && (
          <li className="check muted">
            <ToneIcon tone="success" /> Ready to run.
          </li>
        )}
      </ul>
    </section>
  );
}
