import type { Progress } from '../results/messages.ts';

const BAR_WIDTH = 24;
/** A log file gets a line this often, in milliseconds; a terminal redraws one line. */
const LOG_INTERVAL = 5000;

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatProgress({ time, end, steps, secondsLeft }: Progress): string {
  const filled = Math.floor((BAR_WIDTH * time) / end);
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
  const left = secondsLeft === null ? '' : `, ${formatDuration(secondsLeft)} left`;
  return `${bar} ${String(Math.floor((100 * time) / end)).padStart(3)}%  t = ${Number(time.toPrecision(4))} of ${end} s, step ${steps}${left}`;
}

/** Progress on standard error. */
export class ProgressBar {
  private logged = -Infinity;

  show(progress: Progress): void {
    const { stderr } = process;
    if (stderr.isTTY) {
      stderr.write(`\r${formatProgress(progress).slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    } else if (performance.now() - this.logged >= LOG_INTERVAL) {
      stderr.write(`${formatProgress(progress)}\n`);
      if (progress.secondsLeft !== null) this.logged = performance.now();
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
