import type { Program } from '../../process/index.ts';
import { PasswordMask } from './passwords.ts';

export const dbschema: Program = {
  name: 'DBSCHEMA',
  summary: "Checks a database's schema and makes its root file.",
  syntax: 'RUN DBSCHEMA.PUB.SYS[;PARM=n]',
  operation:
    'Reads the schema from $STDIN, or with PARM=1 from the file that DBSTEXT is equated to. PARM=2 sends the ' +
    'listing to DBSLIST, and PARM=3 does both. The root file is made in the logon group; DBUTIL CREATE comes next. ' +
    "INFO has no effect, nor have a schema's devices, JUMBO and LARGESET. Chains sort by bytes in any LANGUAGE.",
  example: 'FILE DBSTEXT=TOYDBSC\nRUN DBSCHEMA.PUB.SYS;PARM=1',
  inputMask: () => new PasswordMask(),
  run: async (process) => (await import('./dbschema.ts')).run(process),
};
