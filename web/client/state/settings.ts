import { load, store } from './storage.ts';

export const THEMES = { green: 'Green', amber: 'Amber', white: 'White', light: 'High contrast' } as const;
export type Theme = keyof typeof THEMES;

/** The user's preferences, which this browser remembers. */
export interface Settings {
  readonly theme: Theme;
  readonly returnSubmits: boolean;
  /** For outside lines that carry parity. */
  readonly sevenBit: boolean;
  readonly panelsOpen: boolean;
}

const DEFAULTS: Settings = { theme: 'green', returnSubmits: true, sevenBit: false, panelsOpen: true };

export function loadSettings(): Settings {
  const theme = matchMedia('(prefers-contrast: more)').matches ? 'light' : DEFAULTS.theme;
  return { ...DEFAULTS, theme, ...load<Settings>('localStorage', 'settings') };
}

export function saveSettings(settings: Settings): void {
  store('localStorage', 'settings', settings);
}
