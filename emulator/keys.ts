// The keys of the HP keyboard that are not characters, and where a PC keyboard has them.

/**
 * Name, keycap, shortcuts and summary. A shortcut is modifiers (`Ctrl+`, `Alt+`, `Shift+`, in that order), then a
 * `KeyboardEvent.code` without its `Key` prefix. Browsers let a page have all of them.
 */
const ROWS = [
  ['Return', 'Return', ['Enter'], 'Ends a line.'],
  ['Enter', 'Enter', ['NumpadEnter', 'Shift+Enter', 'F9'], 'Sends the form, or the line under the cursor.'],
  ['Tab', 'Tab', ['Tab'], 'Next field or tab stop.'],
  ['BackTab', 'Back Tab', ['Shift+Tab'], 'Start of this field, or the previous one.'],
  ['Backspace', 'Back Space', ['Backspace'], 'Back over the last character.'],
  ['Up', 'Up', ['ArrowUp'], 'Cursor up.'],
  ['Down', 'Down', ['ArrowDown'], 'Cursor down.'],
  ['Left', 'Left', ['ArrowLeft'], 'Cursor left.'],
  ['Right', 'Right', ['ArrowRight'], 'Cursor right.'],
  ['Home', 'Home Up', ['Home'], 'First field, or the top of memory.'],
  ['HomeDown', 'Home Down', ['End'], 'Below the last line.'],
  ['RollUp', 'Roll Up', ['Shift+ArrowDown'], 'Shows one later line.'],
  ['RollDown', 'Roll Down', ['Shift+ArrowUp'], 'Shows one earlier line.'],
  ['PrevPage', 'Prev', ['PageUp'], 'Previous page of memory.'],
  ['NextPage', 'Next', ['PageDown'], 'Next page of memory.'],
  ['ClearLine', 'Clear Line', ['Alt+K'], 'Clears to the end of the field or line.'],
  ['ClearDisplay', 'Clear Display', ['Alt+J'], 'Clears every field or line from the cursor on.'],
  ['InsertLine', 'Insert Line', ['Alt+I'], 'Opens a line above the cursor.'],
  ['DeleteLine', 'Delete Line', ['Alt+X'], "Removes the cursor's line."],
  ['InsertChar', 'Insert Char', ['Insert', 'Alt+O'], 'Turns insert mode on or off.'],
  ['DeleteChar', 'Delete Char', ['Delete'], 'Removes the character under the cursor.'],
  ['Break', 'Break', ['Alt+B', 'Pause'], 'Interrupts the program.'],
  ['Stop', 'Stop', ['Alt+P'], 'Holds output, or lets it go on.'],
  ['Select', 'Select', ['Alt+C'], 'Sends ESC &P, for programs that use it.'],
  ['LineFeed', 'Line Feed', ['Alt+Enter'], 'Sends or performs a line feed.'],
  ['Reset', 'Reset', ['Alt+R'], 'Unlocks the keyboard and cancels transfers.'],
  ['HardReset', 'Hard Reset', ['Alt+Shift+R'], 'Clears the screen and every mode.'],
  ['Modes', 'Modes', ['Alt+M'], "Puts the terminal's modes on f1 to f8, or takes them off."],
  ['UserKeys', 'User Keys', ['Alt+U'], "Puts the program's keys on f1 to f8."],
  ['Menu', 'Menu', ['Alt+W'], 'Hides or shows the labels.'],
  ['DefineKeys', 'Define Keys', ['Alt+Y'], 'Opens or closes the menu that defines f1 to f8.'],
  ['f1', 'f1', ['F1'], 'Softkey 1.'],
  ['f2', 'f2', ['F2'], 'Softkey 2.'],
  ['f3', 'f3', ['F3'], 'Softkey 3.'],
  ['f4', 'f4', ['F4'], 'Softkey 4.'],
  ['f5', 'f5', ['F5'], 'Softkey 5.'],
  ['f6', 'f6', ['F6'], 'Softkey 6.'],
  ['f7', 'f7', ['F7'], 'Softkey 7.'],
  ['f8', 'f8', ['F8'], 'Softkey 8.'],
] as const;

export type Key = (typeof ROWS)[number][0];

export const KEYS = ROWS.map(([key, label, shortcuts, summary]) => ({ key, label, shortcuts, summary }));
export type KeyDescription = (typeof KEYS)[number];

const BY_SHORTCUT = new Map<string, Key>(ROWS.flatMap(([key, , shortcuts]) => shortcuts.map((each) => [each, key])));

/** The HP key for a shortcut such as `Alt+K`. */
export function keyForShortcut(shortcut: string): Key | undefined {
  return BY_SHORTCUT.get(shortcut);
}
