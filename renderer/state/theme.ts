import { create } from 'zustand';
import { useHost } from './host.ts';

export type Theme = 'light' | 'dark';
export type Color = [number, number, number];

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** The theme in force. The `theme` preference sets it; without one it follows the system. */
export const useTheme = create<{ theme: Theme }>(() => ({ theme: 'light' }));

function applyTheme(): void {
  const chosen = useHost.getState().preferences.theme;
  const theme = chosen === 'light' || chosen === 'dark' ? chosen : systemIsDark.matches ? 'dark' : 'light';
  if (document.documentElement.dataset.theme === theme) return;
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

applyTheme();
useHost.subscribe(applyTheme);
systemIsDark.addEventListener('change', applyTheme);

/** A design token's value in the current theme, as `#rrggbb` for colours. */
export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  // The bundler shortens #ffffff to #fff.
  return value.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
}

export function tokenColor(name: string): Color {
  const hex = Number.parseInt(token(name).slice(1), 16);
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
}
