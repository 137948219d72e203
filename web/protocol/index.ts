// All that the server and the page share. No DOM, no Node.
export type {
  CheckView,
  ClassView,
  ExerciseView,
  LessonView,
  Place,
  ProgressView,
  Prose,
  QuestionView,
  SlipView,
  Spans,
  SpanView,
  StepView,
  StudentView,
} from './classroom.ts';
export type { ClientMessage, LogonView, ServerMessage, Topic } from './frames.ts';
export { ACK_BYTES, Close, MAX_FRAME_BYTES, SUBPROTOCOL, WINDOW_BYTES } from './frames.ts';
export type { FileList, FileView, FormatView, JobView, PrintoutView } from './panels.ts';
export { MAX_UPLOAD_BYTES } from './panels.ts';
export { ResendBuffer } from './resend-buffer.ts';
