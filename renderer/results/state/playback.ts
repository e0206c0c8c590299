import { reportInScene, resultsInView, showFrame, useViewer } from './viewer.ts';
import { coalesce, delay } from './worker.ts';

/** Frames to a second. */
export const PLAYBACK_RATE = 12;

export function seek(index: number | null): void {
  useViewer.setState({ playing: false });
  showFrame(index).catch(reportInScene);
}

/** Runs `task` with the colour ranges held as they are now. */
export function withRangesHeld<Result>(task: () => Promise<Result>): Promise<Result> {
  const legends = useViewer.getState().picture?.legends ?? [];
  useViewer.setState({ heldRanges: Object.fromEntries(legends.map(({ quantity, range }) => [quantity, range])) });
  return task().finally(() => useViewer.setState({ heldRanges: null }));
}

/** Plays to the end, and from the start if it is there already. No frame is skipped: a slow one is waited for. */
async function playFrames(): Promise<void> {
  for (let first = true; useViewer.getState().playing && resultsInView(); first = false) {
    const { index, times } = useViewer.getState();
    const next = index === null || index + 1 >= times.length ? (first ? 0 : null) : index + 1;
    await Promise.all([showFrame(next), delay(1000 / PLAYBACK_RATE)]);
    if (next === null) break;
  }
  useViewer.setState({ playing: false });
}

const play = coalesce(() => withRangesHeld(playFrames));

export function togglePlayback(): void {
  const playing = !useViewer.getState().playing;
  useViewer.setState({ playing });
  if (playing) play().catch(reportInScene);
}
