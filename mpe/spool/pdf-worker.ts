// A thread that draws pages as a PDF: US Letter on its side, which holds 60 lines of 132 columns. A larger page gets
// larger paper.
import PdfDocument from 'pdfkit';
import { openSnapshot } from '../../store/index.ts';
import type { AreaHolder } from '../files/index.ts';
import { PRODUCT } from '../host/index.ts';
import { serveTasks } from '../process/index.ts';
import { PAGE_LINES } from './carriage.ts';
import { type Page, readPages } from './pages.ts';
import type { PdfProtocol } from './pdf.ts';

const COLUMNS = 132;
const FONT_POINTS = 9;
const COLUMN_POINTS = 0.6 * FONT_POINTS;
const ROW_POINTS = 9.2;
const MARGIN = { x: (792 - COLUMNS * COLUMN_POINTS) / 2, y: (612 - PAGE_LINES * ROW_POINTS) / 2 };
const CACHE_BYTES = 2 ** 20;
const MAX_PIECES_IN_FLIGHT = 16;

/** The Roman-8 characters that PDF's built-in Courier lacks. */
const STAND_INS: Record<string, string> = { ˋ: '`', '₤': '£', '■': '•', '\ue0ff': ' ' };
const LACKING = new RegExp(`[${Object.keys(STAND_INS).join('')}]`, 'g');

function drawPage(pdf: PDFKit.PDFDocument, { lines, overstrikes }: Omit<Page, 'number'>): void {
  const columns = lines.reduce((widest, line) => Math.max(widest, line.length), COLUMNS);
  const rows = Math.max(PAGE_LINES, lines.length);
  pdf.addPage({ margin: 0, size: [2 * MARGIN.x + columns * COLUMN_POINTS, 2 * MARGIN.y + rows * ROW_POINTS] });
  const strokes = [...lines.map((text, row) => ({ row, text })), ...overstrikes].filter(({ text }) => text !== '');
  for (const { row, text } of strokes) {
    const drawable = text.replace(LACKING, (character) => STAND_INS[character] ?? character);
    pdf.text(drawable, MARGIN.x, MARGIN.y + row * ROW_POINTS, { lineBreak: false });
  }
}

serveTasks<PdfProtocol>(async ({ folder, file, title }, host) => {
  const info = { Title: title, Creator: PRODUCT.name, CreationDate: new Date(file.label.modified) };
  const pdf = new PdfDocument({ autoFirstPage: false, font: 'Courier', info }).fontSize(FONT_POINTS);
  const send = (bytes: Buffer): Promise<void> => {
    // A Buffer may be a small part of its memory, all of which would be sent.
    void host.send(new Uint8Array(bytes));
    return host.drain(MAX_PIECES_IN_FLIGHT);
  };
  const snapshot = await openSnapshot(folder, CACHE_BYTES);
  const disc: AreaHolder = { hold: (area) => ({ block: (number) => snapshot.block(area, number), release() {} }) };
  try {
    for await (const page of readPages(disc, file)) {
      drawPage(pdf, page);
      for (let bytes = pdf.read(); bytes; bytes = pdf.read()) await send(bytes as Buffer);
    }
  } finally {
    await snapshot.close();
  }
  if (!pdf.page) drawPage(pdf, { lines: [], overstrikes: [] });
  pdf.end();
  for await (const bytes of pdf) await send(bytes as Buffer);
});
