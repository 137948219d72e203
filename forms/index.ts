export type { Column, Fault, Field, FieldType, Form, Prompt, Text, Values } from './form.ts';
export { choice, FieldError, fieldTitle, form, gridName, integer, promptForm, rule, validate } from './form.ts';
export type { View } from './paint.ts';
export { ENTER, type FormTerminal, type Reply, withForms } from './terminal.ts';
