import type { ReactNode } from 'react';
import { RunStatus } from '../results/index.ts';
import { figuresOf } from '../setup/figures.ts';
import { usePrepared } from '../state/prepared.ts';
import { Tooltip } from '../widgets/index.ts';
import { Guard } from './Guard.tsx';

export function StatusBar(): ReactNode {
  const { assessment, setup, busy, problems } = usePrepared();
  // Figures of an earlier case are dimmed while the present one has faults.
  const outdated = problems.length > 0 && problems !== assessment?.errors;
  return (
    <footer className="status-bar row" aria-busy={busy} data-outdated={outdated}>
      {figuresOf(assessment, setup).map(({ label, help, text }) => (
        <Tooltip key={label} content={help} side="top">
          <span className="figure">
            <span className="muted">{label}</span>{' '}
            <output aria-label={label} aria-live="off">
              {text}
            </output>
          </span>
        </Tooltip>
      ))}
      <span className="grow" />
      <Guard>
        <RunStatus />
      </Guard>
    </footer>
  );
}
