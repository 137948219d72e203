export { Confirmation, type Question } from './confirmation.tsx';
export { EnrolForm, MessageForm } from './forms.tsx';
export { Slips } from './slips.tsx';
export { type ClassActions, Others, Students } from './students.tsx';
