import { create } from 'zustand';
import type { Problem } from '../../solver/case/input-error.ts';
import type { Assessment, Setup } from '../../solver/setup/types.ts';

interface Prepared {
  /** Of the latest case that could be prepared. Its surfaces are for display. */
  setup: Setup | null;
  assessment: Assessment | null;
  /** Why the current case cannot run. */
  problems: readonly Problem[];
  /** Whether the above lag behind the case. */
  busy: boolean;
}

export const usePrepared = create<Prepared>(() => ({ setup: null, assessment: null, problems: [], busy: false }));
