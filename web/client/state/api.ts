// The panels' way to the routes under api/, with the token of the terminal's logon.
import { useEffect, useState } from 'preact/hooks';

/** A request that fails rejects with a sentence for the user. */
export class Api {
  readonly #token: () => string;

  constructor(token: () => string) {
    this.#token = token;
  }

  async request(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...init.headers, Authorization: `Bearer ${this.#token()}` };
    const response = await fetch(`api/${path}`, { ...init, headers }).catch(() => {
      throw new Error('The host cannot be reached.');
    });
    if (response.ok) return response;
    const refusal = await response.json().catch(() => undefined);
    throw new Error(refusal?.error ?? `The server answered ${response.status} ${response.statusText}.`);
  }

  async get<Value>(path: string, init?: RequestInit): Promise<Value> {
    return (await this.request(path, init)).json();
  }

  async post<Value>(path: string, body: unknown = {}): Promise<Value> {
    const init = { method: 'POST', body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    return (await this.request(path, init)).json();
  }

  /** Saves the response under the name that the server gives it. */
  async download(path: string, init?: RequestInit): Promise<void> {
    const response = await this.request(path, init);
    const anchor = document.createElement('a');
    anchor.download = /filename="?([^";]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? '';
    anchor.href = URL.createObjectURL(await response.blob());
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  }
}

export interface Loaded<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/** Loads now, and again when an input changes. The old value stays on view until the new one has come. */
export function useLoad<Value>(loadValue: () => Promise<Value>, inputs: readonly unknown[]): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    let wanted = true;
    loadValue().then(
      (value) => wanted && setLoaded({ value }),
      (error: Error) => wanted && setLoaded({ error: error.message }),
    );
    return () => {
      wanted = false;
    };
  }, inputs);
  return loaded;
}

/** A count that rises at this interval while the page is on view: an input for what the server does not announce. */
export function useTicks(intervalMs: number): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setTicks((count) => count + 1), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs]);
  return ticks;
}
