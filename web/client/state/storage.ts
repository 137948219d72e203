// JSON in the browser's storage, which may be switched off or full. The page works without it.

type Area = 'localStorage' | 'sessionStorage';

export function load<Value>(area: Area, name: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(keyFor(name)) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` removes the entry. */
export function store(area: Area, name: string, value: unknown): void {
  try {
    window[area].removeItem(keyFor(name));
    if (value !== undefined) window[area].setItem(keyFor(name), JSON.stringify(value));
  } catch {
    // Nothing is remembered, and nothing stale is left.
  }
}

/** Several systems may share an origin, each under its own path. */
function keyFor(name: string): string {
  return `hp3000:${new URL('.', location.href).pathname}:${name}`;
}
