import type { ReactNode } from 'react';
import { ask, Button, Dialog, Progress } from '../../widgets/index.ts';
import { PLAYBACK_RATE, withRangesHeld } from '../state/playback.ts';
import { showFrame, useViewer } from '../state/viewer.ts';
import { drawSnapshot, snapshotCanvas } from './snapshot.ts';

function Recording({ frames, cancel }: { frames: number; cancel(): void }): ReactNode {
  const done = useViewer(({ index }) => index ?? 0);
  const footer = <Button onClick={cancel}>Cancel</Button>;
  return (
    <Dialog title="Exporting video" description={`Frame ${done + 1} of ${frames}`} footer={footer} onClose={cancel}>
      <Progress label="Progress of the export" value={done / frames} />
    </Dialog>
  );
}

/** Every frame is drawn and encoded in turn, however long that takes, so that none is dropped. */
async function encode(frames: number, cancelled: AbortSignal): Promise<Blob | null> {
  const media = await import('mediabunny');
  const canvas = snapshotCanvas();
  const codec = await media.getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width: canvas.width,
    height: canvas.height,
  });
  if (!codec) throw new Error('This browser cannot encode video. Export pictures, or use Chrome, Edge or Firefox.');
  const format = codec === 'avc' ? new media.Mp4OutputFormat() : new media.WebMOutputFormat();
  const output = new media.Output({ format, target: new media.BufferTarget() });
  const source = new media.CanvasSource(canvas, { codec, bitrate: media.QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: PLAYBACK_RATE });
  await output.start();
  try {
    for (let frame = 0; frame < frames; frame++) {
      if (cancelled.aborted) return null;
      await showFrame(frame);
      await drawSnapshot(canvas);
      await source.add(frame / PLAYBACK_RATE, 1 / PLAYBACK_RATE);
    }
    await output.finalize();
    return new Blob([output.target.buffer as ArrayBuffer], { type: format.mimeType });
  } finally {
    if (output.state !== 'finalized') await output.cancel();
  }
}

/** A video of the saved frames, as the scene shows them now. Null if the user cancels. */
export async function recordVideo(): Promise<Blob | null> {
  const { times, index } = useViewer.getState();
  if (times.length < 2)
    throw new Error('A video needs several saved frames. Set “Fields every” under Run, and run again.');
  useViewer.setState({ playing: false });
  const dialog = new AbortController();
  void ask<null>((close) => {
    dialog.signal.onabort = () => close(null);
    return <Recording frames={times.length} cancel={() => dialog.abort()} />;
  });
  try {
    return await withRangesHeld(() => encode(times.length, dialog.signal));
  } finally {
    dialog.abort();
    await showFrame(index);
  }
}
