import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { LiveFrame } from '../results/messages.ts';
import { type FieldFrame, RUN_FILES } from '../results/types.ts';
import { encodeFieldPart, encodeSeries, encodeSurface } from '../results/vtk-write.ts';
import { type Cluster, leads } from '../team/cluster.ts';
import { writeAtomically } from './atomic.ts';
import { frameFile, removeFrames, type SeriesName } from './folder.ts';
import type { Observer } from './observer.ts';
import { averagesFrame, fieldFrame, ownPart } from './snapshot.ts';
import { SurfaceView } from './surface-view.ts';

/** Frames and their indexes are secured together, by the next checkpoint. */
const UNSECURED = { secure: false };

/**
 * The series of field and surface files. A frame goes to the disk while the solver steps on. The ranks of a cluster each
 * write their part of one field file, and wait for it; the first writes all else.
 */
export class Frames {
  /** Of the frames saved, or being saved. */
  times: number[] = [];
  /** How many the index files list. */
  listed = 0;
  private view: SurfaceView | undefined;
  private readonly folder: string;
  private readonly observer: Observer;
  private readonly cluster: Cluster | null;
  /** Those whose folders and indexes this rank keeps. */
  private readonly series: SeriesName[];
  private buffer: FieldFrame | undefined;
  private writing: Promise<void> = Promise.resolve();

  constructor(folder: string, observer: Observer) {
    this.folder = folder;
    this.observer = observer;
    this.cluster = observer.simulation.team.cluster;
    this.series = !leads(this.cluster) ? [] : observer.bodies.length > 0 ? ['fields', 'surface'] : ['fields'];
  }

  /** Built when first wanted, so that it does not hold up the first step. */
  get surface(): SurfaceView {
    this.view ??= new SurfaceView(this.observer);
    return this.view;
  }

  /** Resolves once every frame is on the disk; rejects if one could not be written. */
  written(): Promise<void> {
    return this.writing;
  }

  /** The indexes, and the frames from `first` on. */
  pathsFrom(first: number): string[] {
    const names = this.series.flatMap((series) => [
      RUN_FILES[series],
      ...this.times.slice(first).map((_, index) => frameFile(series, first + index)),
    ]);
    return names.map((name) => join(this.folder, name));
  }

  /** The state now. Its arrays are good until the next call. */
  async capture(time: number): Promise<LiveFrame> {
    await this.writing;
    this.buffer = fieldFrame(this.observer, time, this.buffer);
    return { fields: this.buffer, surface: this.surface.frame(time) };
  }

  private async list(): Promise<void> {
    // Readers go by the fields' index, so it comes last.
    for (const series of this.series.toReversed()) {
      const entries = this.times.map((time, index) => ({ time, file: frameFile(series, index) }));
      await writeAtomically(join(this.folder, RUN_FILES[series]), encodeSeries(entries), UNSECURED);
    }
    this.listed = this.times.length;
  }

  private writeFields(name: string, frame: FieldFrame, secure: boolean): Promise<void> {
    const content = encodeFieldPart(frame, ownPart(this.observer.simulation.fields));
    return writeAtomically(join(this.folder, name), content, { secure, cluster: this.cluster });
  }

  private async write({ fields, surface }: LiveFrame, index: number): Promise<void> {
    // What another machine has written, a checkpoint on this one cannot secure.
    await this.writeFields(frameFile('fields', index), fields, !leads(this.cluster));
    if (surface)
      await writeAtomically(join(this.folder, frameFile('surface', index)), encodeSurface(surface), UNSECURED);
    await this.list();
  }

  async save(time: number): Promise<void> {
    if (this.times.at(-1) === time) return;
    const frame = await this.capture(time);
    this.writing = this.write(frame, this.times.push(time) - 1);
    // A failure is reported to whoever next waits for it.
    this.writing.catch(() => {});
    if (this.cluster) await this.writing;
  }

  async saveAverages(time: number, averagedTime: number): Promise<void> {
    const frame = averagedTime > 0 ? averagesFrame(this.observer, time) : null;
    if (frame) await this.writeFields(RUN_FILES.averages, frame, true);
    else if (leads(this.cluster)) await rm(join(this.folder, RUN_FILES.averages), { force: true });
  }

  /** Goes back to the frames that a checkpoint saw. */
  async rewind(times: number[]): Promise<void> {
    await this.writing;
    for (const series of this.series) await mkdir(join(this.folder, series), { recursive: true });
    this.times = [...times];
    await this.list();
    if (leads(this.cluster)) removeFrames(this.folder, times.length);
  }
}
