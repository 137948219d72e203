import { DisplayMemory } from './memory.ts';
import { type Device, powerOnState } from './state.ts';

/** Frees a stuck terminal, and leaves the screen alone. */
export function softReset(device: Device): void {
  const { state } = device;
  state.modes.keyboardLocked = state.modes.displayFunctions = false;
  state.pending = [];
  device.signal({ kind: 'bell' });
}

/** Back to the power-on state. Keys typed ahead are the user's, so they stay. */
export function hardReset(device: Device): void {
  device.memory = new DisplayMemory();
  device.state = { ...powerOnState(), typeahead: device.state.typeahead };
}
