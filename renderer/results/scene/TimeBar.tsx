import { Pause, Play, SkipForward, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber, IconButton, Slider } from '../../widgets/index.ts';
import { seek, togglePlayback } from '../state/playback.ts';
import { useViewer } from '../state/viewer.ts';

/** `live` says that the solver is still at work, so that the latest state comes after the last saved frame. */
export function TimeBar({ time, live }: { time: number; live: boolean }): ReactNode {
  const { times, index, playing } = useViewer();
  const last = Math.max(0, live ? times.length : times.length - 1);
  const place = Math.min(index ?? last, last);
  const go = (next: number): void => seek(next >= last ? null : next);
  return (
    <fieldset className="time-bar card row" aria-label="Time">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause playback' : 'Play'}
        disabled={times.length < 2}
        onClick={togglePlayback}
      />
      <IconButton icon={StepBack} label="Previous frame" disabled={place === 0} onClick={() => go(place - 1)} />
      <Slider label="Frame" value={place} min={0} max={last} step={1} onChange={go} />
      <IconButton icon={StepForward} label="Next frame" disabled={place === last} onClick={() => go(place + 1)} />
      <output className="time-shown" aria-label="Time shown" aria-live="off">
        {formatNumber(time)} s
      </output>
      {live && index === null && <span className="live-mark">Live</span>}
      {live && index !== null && <IconButton icon={SkipForward} label="Follow the run" onClick={() => seek(null)} />}
    </fieldset>
  );
}
