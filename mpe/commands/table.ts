// The command table, with the functions and variables that the interpreter is handed with it.
// The commands follow HP's Commands Reference (32650-90864).

import { BASIC_FUNCTIONS, type CiLanguage } from '../ci/index.ts';
import { JINFO, JOBCNT, READ_ONLY_VARIABLES } from '../jobs/index.ts';
import { ACCOUNT_COMMANDS } from './accounts.ts';
import { CATALOG_COMMANDS } from './catalog.ts';
import { CONTROL_COMMANDS } from './control.ts';
import { DIRECTORY_LIST_COMMANDS } from './directory-lists.ts';
import { DIRECTORY_PURGE_COMMANDS } from './directory-purge.ts';
import { EQUATION_COMMANDS } from './equations.ts';
import { FILE_COMMANDS } from './files.ts';
import { HELP_COMMAND } from './help.ts';
import { JOB_CONTROL_COMMANDS } from './job-control.ts';
import { JOB_COMMANDS } from './jobs.ts';
import { LISTF_COMMANDS } from './listf.ts';
import { PRINT_COMMAND } from './print.ts';
import { PROGRAM_COMMANDS } from './programs.ts';
import { REDO_COMMANDS } from './redo.ts';
import { SECURITY_COMMANDS } from './security.ts';
import { SESSION_COMMANDS } from './session.ts';
import { SPOOL_COMMANDS } from './spool.ts';
import { VARIABLE_COMMANDS } from './variables.ts';

export const CI_LANGUAGE: CiLanguage = {
  families: {
    Sessions: [...SESSION_COMMANDS, HELP_COMMAND, ...REDO_COMMANDS],
    Files: [...FILE_COMMANDS, ...LISTF_COMMANDS, PRINT_COMMAND, ...EQUATION_COMMANDS],
    Programs: PROGRAM_COMMANDS,
    Jobs: [...JOB_COMMANDS, ...JOB_CONTROL_COMMANDS],
    Spooler: SPOOL_COMMANDS,
    Variables: VARIABLE_COMMANDS,
    Scripts: [...CONTROL_COMMANDS, ...CATALOG_COMMANDS],
    Accounts: [...ACCOUNT_COMMANDS, ...DIRECTORY_PURGE_COMMANDS, ...DIRECTORY_LIST_COMMANDS],
    Security: SECURITY_COMMANDS,
  },
  functions: [...BASIC_FUNCTIONS, JINFO, JOBCNT],
  variables: READ_ONLY_VARIABLES,
};
