export { addTutorialAccount } from './account.ts';
export { keepTutorial, TUTORIAL_EXTENSION } from './extension.ts';
export { EXECUTION_FILES, PRINT_FILES, SOLUTIONS, SPECIFICATION, shipped, TUTORIAL_ACCOUNT } from './shipped.ts';
