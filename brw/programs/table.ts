// BRW's programs in PUB.SYS. Each body is loaded when it first runs.
import { type Program, prepareWorker } from '../../mpe/index.ts';

export const BRW_PROGRAMS: readonly Program[] = [
  {
    name: 'BRW',
    aliases: ['BRWXL'],
    summary: 'The Business Report Writer: defines, compiles and requests reports on block-mode screens.',
    syntax: 'BRW ["report"]',
    operation: 'Needs an HP terminal. On every screen f7 is Help and f8 is Exit. INFO fills in the Report field.',
    example: 'BRW "SOLUTN1.BRWSPEC"',
    run: async (process) => (await import('../screens/index.ts')).brw(process),
  },
  {
    name: 'BRWSTART',
    summary: 'Requests and reviews compiled reports, without the screens that change them.',
    syntax: 'RUN BRWSTART.PUB.SYS[;INFO="file"][;PARM=screen]',
    operation:
      'Needs an HP terminal. With INFO it starts on Request Report for that execution file, on Select Report with ' +
      'PARM=1, or on Online Review for that print file with PARM=2.',
    example: 'RUN BRWSTART.PUB.SYS;INFO="SOL3SMN.BRWEXEC"',
    run: async (process) => (await import('../screens/index.ts')).brwstart(process),
  },
  {
    name: 'BRWSETUP',
    summary: "Shows and changes BRW's configuration.",
    syntax: 'RUN BRWSETUP.PUB.SYS[;INFO="file"]',
    operation:
      'Needs an HP terminal. It starts from the settings in force, and stores them in the file named, or else in ' +
      'BRWCONF in the logon group.',
    example: 'RUN BRWSETUP.PUB.SYS;INFO="BRWCONF.PUB"',
    run: async (process) => (await import('../screens/index.ts')).brwsetup(process),
  },
  {
    name: 'BRWCOMP',
    summary: 'Compiles a report specification into an execution file.',
    syntax: 'RUN BRWCOMP.PUB.SYS;INFO="specification,executionfile[,selectionset]"',
    operation:
      'The specification is any text file that holds its YAML. An old execution file is replaced only by a ' +
      'successful compile. The listing goes to BRWOUT, or else $STDLIST. Without INFO it asks for each name.',
    example: 'RUN BRWCOMP.PUB.SYS;INFO="SOLUTN3.BRWSPEC,SALESMAN.BRWEXEC,SALES-MANAGERS"',
    async run(process) {
      prepareWorker('compiler');
      await (await import('./specifications.ts')).brwcomp(process);
    },
  },
  {
    name: 'BRWEXEC',
    summary: 'Runs a compiled report.',
    syntax: 'RUN BRWEXEC.PUB.SYS;INFO="executionfile"[;PARM=1]',
    operation:
      'If a file equation names BRWPARM, it reads one "name value" from each line: the parameters of the report, and ' +
      '$DEVICE (LP or DISC), $PRINTFILE, $COPIES, $OUTPRI and $CCTL. An equation for the print file, which is named ' +
      'after the execution file, overrides them. PARM=1 leaves out the statistics.',
    example: 'FILE SOLUTN1=$STDLIST\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC";PARM=1',
    async run(process) {
      prepareWorker('report');
      await (await import('./brwexec.ts')).brwexec(process);
    },
  },
  {
    name: 'BRWLIST',
    summary: 'Lists a report specification.',
    syntax: 'RUN BRWLIST.PUB.SYS;INFO="specification"',
    operation: 'Shows the tables, formulas, sorts and lines of a report, on BRWOUT or else $STDLIST.',
    example: 'RUN BRWLIST.PUB.SYS;INFO="SOLUTN2.BRWSPEC"',
    run: async (process) => (await import('./specifications.ts')).brwlist(process),
  },
  {
    name: 'BRWCOPY',
    summary: 'Copies a report specification, frozen if you wish.',
    syntax: 'RUN BRWCOPY.PUB.SYS;INFO="from,to[,FREEZE]"',
    operation: 'The copy must be a new file. A frozen one can be compiled, listed and copied, but not opened in BRW.',
    example: 'RUN BRWCOPY.PUB.SYS;INFO="SOLUTN1.BRWSPEC,MASTER,FREEZE"',
    run: async (process) => (await import('./specifications.ts')).brwcopy(process),
  },
  {
    name: 'BRWEMPTY',
    aliases: ['BRWMPTY'],
    summary: 'Empties an intermediate report file.',
    syntax: 'RUN BRWEMPTY.PUB.SYS;INFO="file"',
    operation: 'The records go and the description of their items stays, so reports that read the file still compile.',
    example: 'RUN BRWEMPTY.PUB.SYS;INFO="AREATOT"',
    run: async (process) => (await import('./brwempty.ts')).brwempty(process),
  },
  {
    name: 'BRWGEND',
    summary: "Makes BRW's dictionary from a text source.",
    syntax: 'RUN BRWGEND.PUB.SYS;INFO="source[,dictionary]"',
    operation:
      'The source describes data sets, KSAM files and MPE files with TITLE, SCHEMA, FILE, ELEMENT, RECORD, ITEM and ' +
      'BUILD. The dictionary is the one named here, or by BUILD, or else BRWDIC in the logon group.',
    example: 'RUN BRWGEND.PUB.SYS;INFO="BRWDICSC.PUB,BRWDIC.PUB"',
    run: async (process) => (await import('./dictionary.ts')).brwgend(process),
  },
  {
    name: 'BRWDLIST',
    summary: "Lists BRW's dictionary.",
    syntax: 'RUN BRWDLIST.PUB.SYS[;INFO="dictionary"]',
    operation: 'Writes every format and item of the nearest BRWDIC to the temporary file RPRINT.',
    example: 'RUN BRWDLIST.PUB.SYS\nPRINT RPRINT',
    run: async (process) => (await import('./dictionary.ts')).brwdlist(process),
  },
];
