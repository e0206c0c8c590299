import { basename, extname, join } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from './api.ts';
import { readRecord, stampOf, writeRecord } from './disk.ts';

const MAX_RECENT = 12;

const recentSchema = z.array(z.object({ name: z.string(), path: z.string(), opened: z.number() }));

export const stemOf = (path: string): string => basename(path, extname(path));

/** What is kept for a user between launches. It is read afresh each time, since several hosts may share it. */
export class UserSettings {
  private readonly recentFile: string;
  private readonly preferencesFile: string;

  constructor(home: string) {
    this.recentFile = join(home, 'recent.json');
    this.preferencesFile = join(home, 'preferences.json');
  }

  async preferences(): Promise<Record<string, unknown>> {
    return (await readRecord(this.preferencesFile, z.record(z.string(), z.unknown()))) ?? {};
  }

  async setPreferences(changes: Record<string, unknown>): Promise<void> {
    await writeRecord(this.preferencesFile, { ...(await this.preferences()), ...changes });
  }

  /** A file that is out of reach stays on the list, unseen: its drive may come back. */
  async recent(): Promise<RecentProject[]> {
    const listed = await this.recentExcept(null);
    const stamps = await Promise.all(listed.map(({ path }) => stampOf(path)));
    return listed.filter((_, index) => stamps[index] !== null);
  }

  /** Never fails: a read-only home must not keep a project from opening or saving. */
  async remember(path: string, name = stemOf(path)): Promise<void> {
    const listed = [{ name, path, opened: Date.now() }, ...(await this.recentExcept(path))];
    await writeRecord(this.recentFile, listed.slice(0, MAX_RECENT)).catch(() => {});
  }

  async forget(path: string): Promise<void> {
    await writeRecord(this.recentFile, await this.recentExcept(path));
  }

  private async recentExcept(path: string | null): Promise<RecentProject[]> {
    return ((await readRecord(this.recentFile, recentSchema)) ?? []).filter((entry) => entry.path !== path);
  }
}
