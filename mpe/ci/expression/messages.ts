// The messages of expressions and variables. Those in capitals with a number are HP's; the others are ours.
import { cierr, ciwarn, own } from '../../../base/index.ts';

export const variableErrors = {
  notFound: (name: string) =>
    cierr(8106, 'VARIABLE NOT FOUND IN VARIABLE TABLE.').with({ cause: own(`There is no variable ${name}.`) }),
  badName: () => own('A variable name has up to 255 letters, digits or underscores, and no digit first.'),
  reserved: (name: string) => own(`${name} is a reserved word.`),
  readOnly: (name: string) => own(`${name} is read-only.`),
  wrongType: (name: string, type: string) => own(`${name} takes ${type}.`),
  outOfRange: (name: string, lowest: number, highest: number) => own(`${name} takes ${lowest} to ${highest}.`),
  tooMany: (limit: number) => own(`A job or session may have ${limit} variables.`),
};

export const expressionErrors = {
  expectedValue: () => own('Expected a number, a string, a variable or a function.'),
  expectedOperator: () => own('Expected an operator or the end of the expression.'),
  tooDeep: (limit: number) => own(`An expression may be nested ${limit} deep.`),
  unknownFunction: (name: string) => own(`There is no function ${name}; HELP FUNCTIONS lists them.`),
  usage: (syntax: string) => own(`Expected ${syntax}.`),
  expectedType: (wanted: string, found: string) => own(`Expected ${wanted}, but this is ${found}.`),
  mixedTypes: (operator: string, left: string, right: string) => own(`${operator} cannot join ${left} and ${right}.`),
  cannotCompare: (left: string, right: string) => own(`Cannot compare ${left} with ${right}.`),
  patternTooLong: (limit: number) => own(`A pattern may have ${limit} characters.`),
  overflow: () => own('The number is outside -2147483648 to 2147483647.'),
  divisionByZero: () => own('Division by zero.'),
  stringTooLong: (limit: number) => own(`A string may have ${limit} characters.`),
  atLeast: (lowest: number) => own(`Expected a number of at least ${lowest}.`),
  unknownItem: (name: string, item: string) => own(`${name} has no item ${item}; HELP ${name} lists them.`),
};

/** For INPUT, which is both a function and a command. */
export const inputErrors = {
  endOfInput: () => cierr(900, 'END OF FILE ON INPUT.'),
  inputTimedOut: () => ciwarn(9003, 'THE INPUT TIMED OUT.'),
};
