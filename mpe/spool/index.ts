export { EXPORT_FORMATS, type ExportFormat, exportFile } from './export.ts';
export { type Page, type Printable, readPages, renderText } from './pages.ts';
export { renderPdf } from './pdf.ts';
export { DEFAULT_PRINT_SETTINGS, printoutName, type SpoolFile } from './spool-file.ts';
export { TRAY_LIMIT } from './spooler.ts';
