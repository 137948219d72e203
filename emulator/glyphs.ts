// What a cell looks like. A cell is its byte, with its `Style` in the eight bits above.
// It follows the HP 2624A and 2625A/2628A manuals on the line-drawing set.
import { Style } from './marks.ts';
import { roman8Character } from './roman8.ts';

/**
 * Bytes of the line-drawing set, and their glyphs. The first row is HP's.
 * Unverified: The glyphs of the line-drawing set, other than its thin lines, corners and junctions, may not be HP's.
 */
const LINE_DRAWING = [
  ['RTFG,./5678', '┌┐└┘─│┼├┤┬┴'],
  ['QWAS;:01234', '┏┓┗┛━┃╋┣┫┳┻'],
  ['!"#$*+BVMN', '┠┨┯┷╂┿╉╊╇╈'],
  ["9)%&'(<>?@[_", '═║╟╢╤╧╫╪╬╞╡╥'],
  ['CDEXZ', '█▌▎▄▂'],
  ['-=HIKLOYPJU]\\^', '└┌┐┐┐┐┐┐┘┬┤┴──'],
] as const;

const CONTROL_PICTURES = 0x2400;

/** Never a control character, so that nothing in display memory can command the terminal that shows it. */
function baseGlyph(byte: number): string {
  if (byte < 0x20) return String.fromCharCode(CONTROL_PICTURES + byte);
  if (byte === 0x7f) return '␡';
  return (byte >= 0x80 && byte < 0xa0) || byte === 0xff ? '▒' : roman8Character(byte);
}

function lineGlyph(byte: number): string {
  const character = String.fromCharCode(byte >= 0x60 && byte < 0x7f ? byte - 0x20 : byte);
  const row = LINE_DRAWING.find(([bytes]) => bytes.includes(character));
  return row ? row[1].charAt(row[0].indexOf(character)) : baseGlyph(byte);
}

const BASE = Uint16Array.from({ length: 256 }, (_, byte) => baseGlyph(byte).charCodeAt(0));
const ALTERNATE = Uint16Array.from({ length: 256 }, (_, byte) => lineGlyph(byte).charCodeAt(0));

/** The glyphs of `cells[start..end)`, each one UTF-16 unit. */
export function spell(cells: Uint16Array, start = 0, end = cells.length): string {
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) {
    const cell = cells[at] as number;
    codes[at - start] = ((cell >> 8) & Style.lineDrawing ? ALTERNATE : BASE)[cell & 0xff] as number;
  }
  return String.fromCharCode.apply(null, codes);
}

/** The glyphs of a byte string. */
export function glyphs(bytes: string): string {
  return spell(Uint16Array.from(bytes, (character) => character.charCodeAt(0)));
}
