import { token } from '../../state/theme.ts';
import { getScene } from '../../viewport/scene.ts';
import { formatNumber } from '../../widgets/index.ts';
import type { LegendEntry } from '../picture.ts';
import { legendTicks } from '../scene/Legends.tsx';
import { useViewer } from '../state/viewer.ts';
import { delay } from '../state/worker.ts';

/** In CSS pixels. */
const STRIP = { height: 56, margin: 14, legend: 170, gap: 22, time: 110 };

function drawLegend(context: CanvasRenderingContext2D, { title, range, stops }: LegendEntry, width: number): void {
  const colors = context.createLinearGradient(0, 0, width, 0);
  for (const [index, stop] of stops.entries()) colors.addColorStop(index / (stops.length - 1), stop);
  context.fillStyle = colors;
  context.fillRect(0, 23, width, 9);
  context.fillStyle = token('--text');
  context.textAlign = 'left';
  context.fillText(title, 0, 17, width);
  for (const [index, tick] of legendTicks(range).entries()) {
    context.textAlign = (['left', 'center', 'right'] as const)[index];
    context.fillText(tick, (index * width) / 2, 46);
  }
}

/** A canvas for `drawSnapshot`. Its sides are even, as video encoders need. */
export function snapshotCanvas(): HTMLCanvasElement {
  const { width, height } = getScene().canvas;
  const even = (pixels: number): number => 2 * Math.floor(pixels / 2);
  const canvas = document.createElement('canvas');
  return Object.assign(canvas, { width: even(width), height: even(height + STRIP.height * devicePixelRatio) });
}

/** Draws the scene, and under it a strip with the time and the legends. */
export async function drawSnapshot(canvas = snapshotCanvas()): Promise<HTMLCanvasElement> {
  // React hands a new picture to vtk.js once the current task is over.
  await delay(0);
  const { picture } = useViewer.getState();
  if (!picture) throw new Error('There is no result in view to export.');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const scene = getScene();
  scene.renderNow();
  context.reset();
  context.drawImage(scene.canvas, 0, 0);

  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(0, canvas.height / devicePixelRatio - STRIP.height);
  const width = canvas.width / devicePixelRatio;
  context.fillStyle = token('--panel');
  context.fillRect(0, 0, width, STRIP.height);
  context.fillStyle = token('--text');
  context.font = `600 13px ${token('--font')}`;
  context.fillText(`t = ${formatNumber(picture.time)} s`, STRIP.margin, 33);
  context.font = `11px ${token('--font')}`;
  const pitch = Math.min(STRIP.legend + STRIP.gap, (width - STRIP.time) / picture.legends.length);
  context.translate(width - STRIP.margin + STRIP.gap, 0);
  for (const legend of picture.legends.toReversed()) {
    context.translate(-pitch, 0);
    drawLegend(context, legend, pitch - STRIP.gap);
  }
  return canvas;
}
