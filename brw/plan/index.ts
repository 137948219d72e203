export type {
  Catalogue,
  RecordLayout,
  SourceAbilities,
  SourceDescription,
  SourceLayout,
  SourceRefusal,
  StoredSource,
} from './catalogue.ts';
export { SORT_LANGUAGES, weightsOf } from './collation.ts';
export type {
  BreakPlan,
  ColumnPlan,
  FieldPlan,
  LayoutPlan,
  LinePlan,
  LinesetPlan,
  OutputPlan,
  TallyPlan,
} from './layout-plan.ts';
export { type Block, type Key, type Pass, type Plan, type PlannedSource, planSchema, type Step } from './plan.ts';
export {
  calculationsFor,
  cellName,
  formulasOfLineset,
  formulasOfPass,
  pageMargins,
  RECORD_NUMBER,
  ROW,
  TALLY,
  workName,
} from './terms.ts';
