import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** In bytes. On Linux `maxRSS` starts from the size of the parent at the fork, which may be far more than this process. */
export function peakMemory() {
  if (!existsSync(STATUS)) return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8'))[1]);
}

/** For `--import`. The function goes as text, since loading TypeScript would add to the memory that it measures. */
export const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(
  `import { existsSync, readFileSync } from 'node:fs'; const STATUS = '${STATUS}';
  process.on('exit', () => console.log('peak ' + (${peakMemory})()));`,
)}`;

/** In bytes: the most that any process printed. */
export const peakOf = (stdout) => Math.max(...[...stdout.matchAll(/^peak (\d+)/gm)].map((match) => Number(match[1])));
