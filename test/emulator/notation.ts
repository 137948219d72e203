// A tiny notation for screens, bytes and keys.
//   Bytes:   <ESC> <CR> <DC1> ... are control characters, and `~` is short for <ESC> (<TILDE> is a tilde).
//   Keys:    <Tab> <Enter> <f1> ... are keys; all else is typed.
//   Screens: rows are parted by `|`; [ ] is an unprotected field, { } a transmit-only one, ^ the cursor.
import { expect } from 'vitest';
import { Control } from '../../emulator/controls.ts';
import { InteractiveTerminal } from '../../emulator/interactive.ts';
import { decodeRoman8, encodeRoman8 } from '../../emulator/roman8.ts';
import { Terminal } from '../../emulator/terminal.ts';

const NAMES = new Map(Object.entries(Control).map(([name, byte]) => [String.fromCharCode(byte), name]));

export function bytes(text) {
  const control = (whole, name) =>
    name === 'TILDE' ? '~' : name in Control ? String.fromCharCode(Control[name]) : whole;
  return encodeRoman8(text.replaceAll('~', '\x1b').replace(/<([A-Z1-3]+)>/g, control));
}

export function spell(data) {
  return decodeRoman8(data).replace(/[\0-\x1f]/g, (character) =>
    character === '\x1b' ? '~' : `<${NAMES.get(character) ?? character.charCodeAt(0)}>`,
  );
}

class Bench {
  output = '';
  events = [];

  constructor(Kind, options) {
    this.terminal = new Kind({
      send: (data) => {
        this.output += spell(data);
      },
      onBreak: () => {
        this.output += '<Break>';
      },
      onBell: () => this.events.push('bell'),
      onHangUp: () => this.events.push('hang up'),
      onRefuse: (reason) => this.events.push(reason),
      ...options,
    });
  }

  host(text) {
    this.terminal.write(bytes(text));
    return this;
  }

  type(keys) {
    for (const [at, part] of keys.split(/<(\w+)>/).entries()) {
      if (at % 2 === 1) this.terminal.press(part);
      else this.terminal.type(part);
    }
    return this;
  }

  paste(text) {
    this.terminal.paste(text);
    return this;
  }

  click(row, column) {
    this.terminal.click(row, column);
    return this;
  }

  /** Paints a form in block page mode. */
  form(picture) {
    const marks = { '[': '~[', '{': '~{', ']': '~]', '}': '~]', '|': '\r\n', '^': '' };
    const rows = picture.slice(0, Math.max(picture.indexOf('^'), 0)).split('|');
    const cursor = `~&a${rows.length - 1}y${rows.at(-1).replace(/[[\]{}]/g, '').length}C`;
    const painted = picture.replace(/[[\]{}|^]/g, (mark) => marks[mark]);
    return this.host(`~&k1B~&s1D~X~H~J${painted}~W${picture.includes('^') ? cursor : ''}`);
  }

  /** Asserts what has gone to the host since the last call. */
  sent(expected) {
    expect(this.output).toBe(expected);
    this.output = '';
    return this;
  }

  /** Asserts the screen from its top row; the cursor too, if the picture has one. */
  shows(picture) {
    const rows = this.terminal.lines().map((line) => [...line.padEnd(133)].map((cell) => ({ before: '', cell })));
    const { row, column } = this.terminal.cursor();
    for (const field of this.terminal.fields?.() ?? []) {
      const end = field.column + field.width;
      rows[field.row][field.column].before += field.transmitOnly ? '{' : '[';
      if (end <= 80) rows[field.row][end].before += field.transmitOnly ? '}' : ']';
    }
    if (picture.includes('^')) rows[row][column].before += '^';
    const drawn = rows.map((cells) =>
      cells
        .map(({ before, cell }) => before + cell)
        .join('')
        .trimEnd(),
    );
    expect(drawn.join('|').replace(/\|+$/, '')).toBe(picture);
    return this;
  }

  at(row, column) {
    expect(this.terminal.cursor()).toEqual({ row, column });
    return this;
  }

  /** Asserts the first rows of the screen. */
  starts(...rows) {
    expect(this.terminal.lines().slice(0, rows.length)).toEqual(rows);
    return this;
  }

  /** Asserts the first softkey labels. */
  labelled(...labels) {
    expect(this.terminal.labels().slice(0, labels.length)).toEqual(labels);
    return this;
  }

  is(status) {
    expect(this.terminal.status()).toMatchObject(status);
    return this;
  }
}

/** A bare 700/92 that has been sent `text`. */
export const host = (text = '', options = {}) => new Bench(Terminal, options).host(text);
/** The terminal of the page, with typeahead and PC keys. */
export const desk = (text = '', options = {}) => new Bench(InteractiveTerminal, options).host(text);
/** A form on a terminal without typeahead, where Return is Return. */
export const form = (picture) => desk('', { typeahead: false, returnSubmits: false }).form(picture);
/** Lines that hold their own numbers, from 0. */
export const numbered = (count) => Array.from({ length: count }, (_, line) => line).join('\r\n');
