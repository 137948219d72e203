// What a route under api/ is made of.

import type { Request } from 'express';
import type { ZodType } from 'zod';
import type { Host, Identity, Logon, Pieces } from '../../../mpe/index.ts';
import { refusals } from '../access/index.ts';
import type { RecentJobs } from './recent-jobs.ts';

export interface Call {
  readonly host: Host;
  /** The logon at the caller's terminal. A route does nothing that this logon could not do there. */
  readonly logon: Logon;
  /** Fires when that logon ends, or the browser stops waiting for the answer. */
  readonly signal: AbortSignal;
  readonly recentJobs: RecentJobs;
  readonly request: Request;
}

export interface Route {
  readonly method: 'get' | 'post' | 'put' | 'delete';
  /** Below `api/`, as Express writes paths. */
  readonly path: string;
  readonly needs?: Identity['capabilities'][number];
  /** How `request.body` is read, if at all. */
  readonly body?: 'json' | 'bytes';
  /** Returns a `Download`, or else a value to send as JSON. A HostError or a Refusal is shown to the user. */
  handle(call: Call): unknown;
}

export const get = (path: string, handle: Route['handle']): Route => ({ method: 'get', path, handle });

/** A route that takes JSON. */
export const post = (path: string, handle: Route['handle']): Route => ({ method: 'post', path, body: 'json', handle });

/** A file for the browser to save. The name's extension gives its type. */
export class Download {
  readonly name: string;
  readonly chunks: Pieces;

  constructor(name: string, chunks: Pieces) {
    this.name = name;
    this.chunks = chunks;
  }
}

/** A whole number from the path or the query string; `low` if it is absent. */
export function numberIn({ params, query }: Request, name: string, low: number, high = 2 ** 31): number {
  const text = String(params[name] ?? query[name] ?? low);
  if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
  throw refusals.badNumber(name, low, high);
}

/** The JSON body, if it has this shape. */
export function bodyOf<Body>({ body }: Request, shape: ZodType<Body>): Body {
  const { success, data } = shape.safeParse(body);
  if (!success) throw refusals.unreadable();
  return data;
}
