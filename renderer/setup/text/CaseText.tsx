import { Download, X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { host } from '../../../electron/host/client.ts';
import { formatProblem, type Problem } from '../../../solver/case/input-error.ts';
import { parseCaseInput } from '../../../solver/case/parse.ts';
import type { CaseInput } from '../../../solver/case/schema.ts';
import { problemsOf } from '../../state/problems.ts';
import { replaceCase, useProject } from '../../state/project.ts';
import { Button, IconButton, Notice } from '../../widgets/index.ts';
import { formatCase } from './format-case.ts';
import './case-text.css';

/** Beyond this the text is shown plain, as colouring it would slow typing. */
const MAX_COLOURED_LINES = 1500;
const TOKEN = /("(?:[^"\\]|\\.)*"\s*:?|\/\/.*|-?\d[\d.eE+-]*)/;

const kindOf = (token: string): string =>
  token.startsWith('/') ? 'comment' : token.endsWith(':') ? 'key' : token.startsWith('"') ? 'string' : 'number';

/** What has been typed. It stands for as long as the case is the one that it gave, or that it failed to replace. */
interface Typed {
  text: string;
  spec: CaseInput;
  problems: readonly Problem[];
}

function ColouredLines({ text, problems }: Omit<Typed, 'spec'>): ReactNode {
  const lines = text.split('\n');
  if (lines.length > MAX_COLOURED_LINES) return <div className="plain">{`${text}\n`}</div>;
  return [...lines.entries()].map(([index, line]) => (
    <div key={index} className="line" data-faulty={problems.some((problem) => problem.line === index + 1)}>
      {[...line.split(TOKEN).entries()].map(([place, part]) => (
        <span key={place} data-token={place % 2 === 1 ? kindOf(part) : undefined}>
          {part}
        </span>
      ))}
    </div>
  ));
}

/** The case as its file. Each valid state of the text is applied at once, and any other edit rewrites it. */
export function CaseText({ onClose }: { onClose?(): void }): ReactNode {
  const spec = useProject((state) => state.spec);
  const formatted = useMemo(() => formatCase(spec), [spec]);
  const [typed, setTyped] = useState<Typed | null>(null);
  const [gesture, setGesture] = useState({});
  if (typed && typed.spec !== spec) setTyped(null);
  const { text, problems } = typed ?? { text: formatted, problems: [] };

  const onType = (next: string): void => {
    let faults: readonly Problem[] = [];
    try {
      const parsed = parseCaseInput(next);
      if (formatCase(parsed) !== formatted) replaceCase('typing', parsed, gesture);
    } catch (error) {
      faults = problemsOf(error);
    }
    setTyped({ text: next, spec: useProject.getState().spec, problems: faults });
  };

  return (
    <section className="inspector" aria-label="Case text">
      <header className="panel-header row">
        <h2 className="grow">Case text</h2>
        <IconButton
          icon={Download}
          label="Export case file"
          onClick={() => host.saveExport('case.json', new Blob([text]))}
        />
        {onClose && <IconButton icon={X} label="Close case text" onClick={onClose} />}
      </header>
      <div className="code">
        <div className="code-sheet">
          <div aria-hidden>
            <ColouredLines text={text} problems={problems} />
          </div>
          <textarea
            aria-label="Case as JSON"
            aria-invalid={problems.length > 0}
            data-draft={problems.length > 0}
            value={text}
            wrap="off"
            spellCheck={false}
            onFocus={() => setGesture({})}
            onChange={({ target }) => onType(target.value)}
          />
        </div>
      </div>
      {problems.length > 0 && (
        <div className="code-faults stack">
          <Notice tone="error">{problems.map(formatProblem).join('\n')}</Notice>
          <div className="row">
            <span className="grow hint">The text is applied once it is valid.</span>
            <Button onClick={() => setTyped(null)}>Revert</Button>
          </div>
        </div>
      )}
    </section>
  );
}
