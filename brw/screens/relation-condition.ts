// Define Relation Condition. HP ALLBASE/BRW Tutorial, Lesson 3, Exercises 2 and 3.
import { FieldError } from '../../forms/index.ts';
import { formulaScreen } from './formula.ts';
import { MESSAGES } from './messages.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

/** `table` gives the place in the list of the table in hand. */
export function relationConditionKey(report: Report, table: () => number): Key {
  const open = (index: number): Screen =>
    formulaScreen(report, {
      title: 'Define Relation Condition',
      noun: 'Relation condition',
      owner: report.specification.tables[index]?.name,
      heading: 'Keep only the rows for which this is true:',
      about:
        'A relation condition filters one table, in every run of the report: MONTH_OF (ORDER-DATE) = 6. It may use ' +
        "the items of the table's sources; write SOURCE.ITEM where two have the same name.",
      path: ['tables', index, 'condition'],
    });
  return {
    label: "Relation Condit'n",
    help: 'Writes the condition that the rows of this table must meet.',
    entersFirst: true,
    run: () => ({ open: open(joined(report, table(), 'a relation condition')) }),
  };
}

/** Gives `index` back, unless that table is a merge, which cannot have `what`. */
export function joined(report: Report, index: number, what: string): number {
  if (report.specification.tables[index]?.type === 'M') throw new FieldError(MESSAGES.notInMerge(what), 'type');
  return index;
}
