export { Exercise } from './exercise.tsx';
export { Words } from './text.tsx';
