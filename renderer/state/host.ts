import { useCallback } from 'react';
import { create } from 'zustand';
import type { HostInfo, HostState } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import { reportError } from '../widgets/index.ts';

interface HostStore extends HostState {
  /** Null only until the host first answers, before anything is drawn. */
  info: HostInfo | null;
  preferences: Record<string, unknown>;
  connected: boolean;
}

/** The host's latest report: the project's status and its runs. */
export const useHost = create<HostStore>(() => ({
  revision: -1,
  project: null,
  runs: [],
  info: null,
  preferences: {},
  connected: true,
}));

export async function connectHost(): Promise<void> {
  const info = await host.info();
  useHost.setState({ info, preferences: info.preferences });
  host.watch(
    (state) => useHost.setState({ ...state, connected: true }),
    () => useHost.setState({ connected: false }),
  );
}

export function setPreference(key: string, value: unknown): void {
  useHost.setState(({ preferences }) => ({ preferences: { ...preferences, [key]: value } }));
  host.setPreferences({ [key]: value }).catch(reportError);
}

/** A setting that follows the user from project to project. */
export function usePreference<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const stored = useHost(({ preferences }) => preferences[key] as Value | undefined);
  return [stored ?? initial, useCallback((value: Value) => setPreference(key, value), [key])];
}
