// Block transfers, and the DC1/DC2 handshakes that release them.
// It follows the HP 2624A and 2625A/2628A manuals on handshakes.
import {
  cursorAddress,
  isPageMode,
  lineEnding,
  primaryStatus,
  readScreen,
  secondaryStatus,
  terminator,
} from './replies.ts';
import type { Device, State, Transfer } from './state.ts';

type Kind = Transfer['kind'];

/** Each handshake releases the first of these that waits. */
const PRIORITY: readonly Kind[] = [
  'primaryStatus',
  'secondaryStatus',
  'cursor',
  'softkey',
  'enter',
  'page',
  'identity',
];

function isFromKeyboard(kind: Kind): boolean {
  return kind === 'enter' || kind === 'softkey';
}

/** Chosen by straps G and H. */
function handshake({ state, settings }: Device, kind: Kind): 'none' | 'dc1' | 'dc2' {
  const { inhibitHandshake, inhibitDc2 } = state.straps;
  const isBlock = kind === 'enter' ? state.modes.block : kind === 'softkey' && isPageMode(state);
  if (isBlock || inhibitHandshake) return inhibitDc2 ? 'none' : 'dc2';
  // Deviation: With typeahead on, a softkey does not wait for a host that has never sent DC1.
  if (kind === 'softkey' && settings.typeahead && !state.typeahead.paced) return 'none';
  return kind === 'enter' ? 'none' : 'dc1';
}

function contents(device: Device, { kind, text }: Transfer): string {
  const { memory, state } = device;
  const address = state.modes.sendCursor ? cursorAddress(memory, 'memory') : '';
  if (kind === 'enter' || kind === 'page') return address + readScreen(device, kind === 'page');
  if (kind === 'primaryStatus') return primaryStatus(state) + terminator(state);
  if (kind === 'secondaryStatus') return secondaryStatus(memory) + terminator(state);
  return (kind === 'softkey' ? address : '') + text + terminator(state);
}

/** The user's line or block has gone, and has used up the DC1 that asked for it. */
export function finishInput(state: State): void {
  state.triggered = false;
  state.typeahead.awaitingPrompt = state.typeahead.prompted;
  state.typeahead.prompted = false;
}

/** Takes every waiting transfer as far as its handshake allows. */
export function advanceTransfers(device: Device): void {
  const { state } = device;
  for (let transfer = state.pending[0]; transfer; transfer = state.pending[0]) {
    const needs = handshake(device, transfer.kind);
    if (needs !== 'none' && !state.triggered) return;
    state.triggered = false;
    if (needs === 'dc2' && !transfer.announced) {
      transfer.announced = true;
      device.send(state.straps.page ? '\x12' : `\x12${lineEnding(state)}`);
      return;
    }
    state.pending.shift();
    device.send(contents(device, transfer));
    if (!isFromKeyboard(transfer.kind)) continue;
    finishInput(state);
    if (state.modes.autoLock) state.modes.keyboardLocked = true;
  }
}

/** Queues a transfer in place of any of its kind. A request from the host needs a fresh DC1. */
export function requestTransfer(device: Device, kind: Kind, text = ''): void {
  const { state } = device;
  if (!state.modes.remote || (kind === 'page' && state.pending.some((other) => other.kind === 'enter'))) return;
  if (!isFromKeyboard(kind)) state.triggered = false;
  state.pending = [...state.pending.filter((other) => other.kind !== kind), { kind, text, announced: false }];
  state.pending.sort((a, b) => PRIORITY.indexOf(a.kind) - PRIORITY.indexOf(b.kind));
  advanceTransfers(device);
}

/** DC1. It goes to a waiting transfer if there is one; otherwise it is a prompt for the user. */
export function trigger(device: Device): void {
  const { state } = device;
  state.triggered = state.typeahead.paced = state.typeahead.prompted = true;
  if (state.pending.length === 0) state.typeahead.awaitingPrompt = false;
  advanceTransfers(device);
}

/** The host has locked the keyboard, or the screen is waiting to be sent. */
export function isKeyboardLocked({ modes, pending }: State): boolean {
  return modes.keyboardLocked || pending.some(({ kind }) => kind === 'enter' || kind === 'page');
}
