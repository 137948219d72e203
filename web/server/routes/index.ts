export { apiRouter } from './api.ts';
export { lessonViews } from './lessons.ts';
