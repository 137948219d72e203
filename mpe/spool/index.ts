export { Carriage, NO_MOVEMENT, PAGE_LINES, SINGLE_SPACE } from './carriage.ts';
export { printerNamed } from './devices.ts';
export { spoolErrors } from './messages.ts';
export { openSpoolFile, SpoolOutput } from './output.ts';
export { type Printable, readPages, renderText } from './pages.ts';
export { renderPdf } from './pdf.ts';
export type { PrintSettings, SpoolFile } from './spool-file.ts';
export {
  DEFAULT_PRINT_SETTINGS,
  LISTING,
  MAX_COPIES,
  PRINTER_LDEV,
  printoutName,
  SPOOL_FILES,
  spoolState,
} from './spool-file.ts';
export { type Spooler, spooler, spoolLabel } from './spooler.ts';
