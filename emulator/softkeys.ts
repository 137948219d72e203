// The eight function keys: the user's definitions, the Modes set, their labels and the message line.
// It follows the HP 2624A and 2625A/2628A manuals on the user keys.
import { glyphs } from './glyphs.ts';
import { type Parameter, parameterValue } from './parser.ts';
import type { Device, Modes, Softkey, State } from './state.ts';
import { requestTransfer } from './transfers.ts';

export const LABEL_WIDTH = 8;
export const MAX_DEFINITION = 80;
const MAX_MESSAGE = 160;
export const KINDS: readonly Softkey['kind'][] = ['normal', 'local', 'transmit'];

/** The two rows of a label, eight characters each. */
export type LabelRows = readonly [upper: string, lower: string];

interface ModeKey {
  readonly label: LabelRows;
  isOn(device: Device): boolean;
  toggle(device: Device): void;
}

function modeKey(upper: string, lower: string, mode: keyof Modes): ModeKey {
  return {
    label: [upper, lower],
    isOn: ({ state }) => state.modes[mode],
    toggle: ({ state }) => {
      state.modes[mode] = !state.modes[mode];
    },
  };
}

const MODE_KEYS: readonly ModeKey[] = [
  modeKey('  Line', ' Modify', 'lineModify'),
  modeKey(' Modify', '  All', 'modifyAll'),
  modeKey(' Block', '  Mode', 'block'),
  modeKey(' Remote', '  Mode', 'remote'),
  modeKey(' Smooth', ' Scroll', 'smoothScroll'),
  {
    label: [' Memory', '  Lock'],
    isOn: ({ memory }) => memory.lockRow !== null,
    toggle: ({ memory }) => memory.lock(memory.lockRow === null),
  },
  modeKey('Display', 'Functns', 'displayFunctions'),
  modeKey('  Auto', '   LF', 'autoLineFeed'),
];

/** The labels on view: blank while they are switched off or a message covers them. */
export function labelRows(device: Device): LabelRows[] {
  const { labelsShown, labelSet, message, softkeys } = device.state;
  const userLabel = ({ label }: Softkey): LabelRows => [label.slice(0, LABEL_WIDTH), label.slice(LABEL_WIDTH)];
  const modeLabel = ({ label: [upper, lower], isOn }: ModeKey): LabelRows => [
    upper,
    isOn(device) ? `${lower.padEnd(LABEL_WIDTH - 1)}*` : lower,
  ];
  const shown = (row: string): string => glyphs(labelsShown && message === null ? row : '').padEnd(LABEL_WIDTH);
  const labels = labelSet === 'modes' ? MODE_KEYS.map(modeLabel) : softkeys.map(userLabel);
  return labels.map(([upper, lower]) => [shown(upper), shown(lower)]);
}

function lengths(parameters: readonly Parameter[]): { label: number; definition: number } {
  return { label: Math.max(parameterValue(parameters, 'D') ?? 0, 0), definition: parameterValue(parameters, 'L') ?? 1 };
}

/** The bytes that follow `ESC &f`: a label, then a definition. */
export function definitionLength(parameters: readonly Parameter[]): number {
  if (parameterValue(parameters, 'E') !== undefined) return 0;
  const { label, definition } = lengths(parameters);
  return label + Math.max(definition, 0);
}

/**
 * A length of 0 keeps the old definition, and -1 erases it.
 * Unverified: A softkey that is defined with a label of length 0 keeps its old label.
 */
export function defineSoftkey({ state }: Device, parameters: readonly Parameter[], data: string): void {
  const index = (parameterValue(parameters, 'K') ?? 1) - 1;
  const old = state.softkeys[index];
  const kind = KINDS[parameterValue(parameters, 'A') ?? 0];
  if (!old || !kind) return;
  const { label, definition } = lengths(parameters);
  state.softkeys[index] = {
    kind,
    label: label === 0 ? old.label : data.slice(0, Math.min(label, 2 * LABEL_WIDTH)),
    definition: definition === 0 ? old.definition : data.slice(label, label + MAX_DEFINITION),
  };
}

/** Acts on a user key, counted from 0. A normal key's text goes to the head of the keyboard's queue. */
export function runSoftkey(device: Device, index: number): void {
  const { softkeys, typeahead } = device.state;
  const key = softkeys[index];
  if (key?.kind === 'transmit') requestTransfer(device, 'softkey', key.definition);
  else if (key?.kind === 'local') device.runLocally(key.definition);
  else if (key) typeahead.strokes.unshift({ text: key.definition, pasted: false });
}

/** f1 to f8, in whichever set is on view. */
export function pressFunctionKey(device: Device, index: number): void {
  if (device.state.labelSet === 'modes') MODE_KEYS[index]?.toggle(device);
  else runSoftkey(device, index);
}

/** Shows a set of labels, or none, in place of any message. With none shown, the user keys still work. */
export function showLabels(state: State, set: State['labelSet'] | 'none'): void {
  state.labelSet = set === 'none' ? 'user' : set;
  state.labelsShown = set !== 'none';
  state.message = null;
}

/** `ESC &j`. */
export function controlLabels({ state }: Device, parameters: readonly Parameter[], data: string): void {
  for (const { letter } of parameters) {
    if (letter === '@') showLabels(state, 'none');
    else if (letter === 'A') showLabels(state, 'modes');
    else if (letter === 'B') showLabels(state, 'user');
    else if (letter === 'C') state.message = null;
    else if (letter === 'L') state.message = data.slice(0, MAX_MESSAGE);
    else if (letter === 'S' || letter === 'R') state.labelsLocked = letter === 'S';
  }
}
