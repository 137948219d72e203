// Pages as a PDF: US Letter on its side, which holds 60 lines of 132 columns. A larger page gets larger paper.
import { setImmediate } from 'node:timers/promises';
import type { Disc } from '../disc/disc.ts';
import { fullName } from '../files/names.ts';
import { PRODUCT } from '../product.ts';
import { PAGE_LINES } from './carriage.ts';
import { type Page, type Printable, readPages } from './pages.ts';

const COLUMNS = 132;
const FONT_POINTS = 9;
const COLUMN_POINTS = 0.6 * FONT_POINTS;
const ROW_POINTS = 9.2;
const MARGIN = { x: (792 - COLUMNS * COLUMN_POINTS) / 2, y: (612 - PAGE_LINES * ROW_POINTS) / 2 };
const ROWS_PER_TURN = 60;

/** The Roman-8 characters that PDF's built-in Courier lacks. */
const STAND_INS: Record<string, string> = { ˋ: '`', '₤': '£', '■': '•', '\ue0ff': ' ' };
const LACKING = new RegExp(`[${Object.keys(STAND_INS).join('')}]`, 'g');

async function drawPage(pdf: PDFKit.PDFDocument, { lines, overstrikes }: Omit<Page, 'number'>): Promise<void> {
  const columns = Math.max(COLUMNS, ...lines.map((line) => line.length));
  const rows = Math.max(PAGE_LINES, lines.length);
  pdf.addPage({ margin: 0, size: [2 * MARGIN.x + columns * COLUMN_POINTS, 2 * MARGIN.y + rows * ROW_POINTS] });
  const strokes = [...lines.map((text, row) => ({ row, text })), ...overstrikes].filter(({ text }) => text !== '');
  for (const [count, { row, text }] of strokes.entries()) {
    const drawable = text.replace(LACKING, (character) => STAND_INS[character] ?? character);
    pdf.text(drawable, MARGIN.x, MARGIN.y + row * ROW_POINTS, { lineBreak: false });
    if (count % ROWS_PER_TURN === 0) await setImmediate();
  }
}

/** The file as a PDF with selectable text, made as it is taken. */
export async function* renderPdf(
  disc: Disc,
  file: Printable,
  title = fullName(file.label),
): AsyncGenerator<Uint8Array, void> {
  const { default: PdfDocument } = await import('pdfkit');
  const info = { Title: title, Creator: PRODUCT.name, CreationDate: new Date(file.label.modified) };
  const pdf = new PdfDocument({ autoFirstPage: false, font: 'Courier', info }).fontSize(FONT_POINTS);
  for await (const page of readPages(disc, file)) {
    await drawPage(pdf, page);
    for (let bytes = pdf.read(); bytes; bytes = pdf.read()) yield bytes as Buffer;
  }
  if (!pdf.page) await drawPage(pdf, { lines: [], overstrikes: [] });
  pdf.end();
  for await (const bytes of pdf) yield bytes as Buffer;
}
