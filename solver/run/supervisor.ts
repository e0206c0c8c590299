import type { LiveFrame, Progress, SolverCommand } from '../results/messages.ts';

export interface Listener {
  progress(progress: Progress): void;
  /** The run waits for this: a large frame would otherwise leave a pipe's worth at a time, between steps. */
  frame?(frame: LiveFrame): Promise<void>;
}

/** What whoever started a run wants of it. The run looks here between steps. */
export class Supervisor {
  readonly listener: Listener;
  paused = false;
  stopping = false;
  wantsFrame = false;
  private wake: (() => void) | undefined;

  constructor(listener: Listener = { progress: () => {} }) {
    this.listener = listener;
  }

  command({ type }: SolverCommand): void {
    if (type === 'frame') this.wantsFrame = true;
    else if (type === 'stop') this.stopping = true;
    else this.paused = type === 'pause';
    this.wake?.();
  }

  nextCommand(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}
