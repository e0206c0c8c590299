import type { ReactNode } from 'react';
import { RunStatus } from '../results/index.ts';

export function StatusBar(): ReactNode {
  return (
    <footer className="status-bar row">
      <RunStatus />
    </footer>
  );
}
