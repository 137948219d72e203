export { Control } from './controls.ts';
export { decodeRoman8, encodeRoman8, firstNonRoman8, roman8Byte, roman8Character } from './roman8.ts';
