export { Command, KeyButton, keepFocus, thenFocus } from './buttons.tsx';
export { classify, SWITCH_FOCUS, shortcutLabel, softkeyOf } from './keyboard.ts';
export { Paper } from './paper.tsx';
export { counted, type DialogProps, Empty, Modal, Pager, Problem, Scroller, useAction } from './parts.tsx';
