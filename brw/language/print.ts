// Writes a checked formula out again, as the compile listing shows it: functions in lower case, items qualified.
import type { Expression, Formula } from './expression.ts';

/** How tightly each operation binds. Anything else is a word or ends in a parenthesis. */
const LEVELS: readonly (readonly string[])[] = [
  ['or'],
  ['and'],
  ['not'],
  ['=', '<>', '<', '<=', '>', '>=', 'in', 'matches', 'inParameter', 'matchesParameter', 'satisfies', 'isError'],
  ['if', 'of', 'aggregate'],
  ['+', '-', '&'],
  ['*', '/', 'MOD'],
  ['negate'],
  ['**'],
];
const SUM_LEVEL = 5;
const PARAMETER_TESTS = { inParameter: 'IN', matchesParameter: 'MATCHES', satisfies: 'SATISFIES' };

function levelOf(node: Formula): number {
  if (node.op === 'convert') return levelOf(node.operand);
  const level = LEVELS.findIndex((ops) => ops.includes(node.op));
  return level < 0 ? LEVELS.length : level;
}

function part(node: Formula, level: number): string {
  return levelOf(node) < level ? `(${printFormula(node)})` : printFormula(node);
}

const list = (nodes: readonly Formula[]): string => `(${nodes.map(printFormula).join(', ')})`;
const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

function constant(text: string, { kind }: Expression['type']): string {
  if (kind === 'S') return quoted(text);
  if (kind === 'D') return `'${text}'`;
  return kind === 'R' ? Number(text).toExponential().toUpperCase() : text;
}

export function printFormula(node: Formula): string {
  const level = levelOf(node);
  switch (node.op) {
    case 'constant':
      return constant(node.text, node.type);
    case 'exception':
    case 'standard':
    case 'local':
      return node.name;
    case 'parameter':
      return `?${node.name}`;
    case 'item':
      return `${node.table === undefined ? '' : `${node.table}.`}${node.name}${node.index ? ` ${list([node.index])}` : ''}`;
    case 'convert':
      return printFormula(node.operand);
    case 'negate':
      return `-${part(node.operand, level + 1)}`;
    case 'call':
    case 'apply':
      return node.name.toLowerCase() + (node.operands.length > 0 ? ` ${list(node.operands)}` : '');
    case 'if':
      return `IF ${printFormula(node.test)} THEN ${printFormula(node.yes)} ELSE ${printFormula(node.no)}`;
    case 'of':
      return `${part(node.index, SUM_LEVEL)} OF ${list(node.choices)}`;
    case 'aggregate': {
      const [from, to, body] = [node.from, node.to, node.body].map((operand) => part(operand, SUM_LEVEL));
      return `${node.name} ${node.index} = ${from} TO ${to} OF ${body}`;
    }
    case 'and':
    case 'or':
      return node.operands.map((operand) => part(operand, level + 1)).join(` ${node.op.toUpperCase()} `);
    case 'not':
      return `NOT ${part(node.operand, SUM_LEVEL)}`;
    case 'isError':
      return `${part(node.operand, SUM_LEVEL)} = ERROR_VALUE`;
    case 'in':
      return `${part(node.operand, SUM_LEVEL)} IN ${list(node.choices)}`;
    case 'matches':
      return `${part(node.operand, SUM_LEVEL)} MATCHES (${node.patterns.map(quoted).join(', ')})`;
    case 'inParameter':
    case 'matchesParameter':
    case 'satisfies':
      return `${part(node.operand, SUM_LEVEL)} ${PARAMETER_TESTS[node.op]} ?${node.name}`;
    default:
      return `${part(node.left, Math.max(level, SUM_LEVEL))} ${node.op} ${part(node.right, Math.max(level + 1, SUM_LEVEL))}`;
  }
}
