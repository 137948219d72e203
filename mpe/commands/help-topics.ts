// The HELP topics that are no single command.

export interface Topic {
  readonly name: string;
  readonly summary: string;
  readonly lines: readonly string[];
}

export const TOPICS: readonly Topic[] = [
  {
    name: 'EXPRESSIONS',
    summary: 'Values, and pasting them into commands with !.',
    lines: [
      'A value is an integer (26, #26, $1A, %32), a string ("text" or \'text\', with',
      'the quote doubled inside), or TRUE or FALSE. CALC, SETVAR, IF, ELSEIF and',
      'WHILE take an expression, in which a bare name is a variable.',
      '',
      'Before any command is run, these are substituted in its line:',
      '',
      '  !name      the text of a parameter or variable, itself substituted again',
      '  !"name"    the same, where a letter follows; !"ROW!I" is ROW1, ROW2 ...',
      '  ![1 + 2]   the value of an expression',
      '  !!         one !',
      '',
      'See also OPERATORS, FUNCTIONS and VARIABLES.',
    ],
  },
  {
    name: 'OPERATORS',
    summary: 'Arithmetic, comparison, logic and bits.',
    lines: [
      'From the tightest binding to the loosest:',
      '',
      '  - + BNOT           sign, and complement of the bits',
      '  ^                  power',
      '  * / MOD            / drops the fraction; MOD has the sign of the divisor',
      '  + -                on strings, + joins and - removes the first occurrence',
      '  LSL LSR CSL CSR    shifts and rotations',
      '  BAND',
      '  BOR BXOR',
      '  = <> < <= > >=     both sides have one type; case matters',
      '  NOT',
      '  AND                the right side is evaluated only if it is needed',
      '  OR XOR             likewise for OR',
    ],
  },
  {
    name: 'REDIRECTION',
    summary: 'Sending output to a file, and taking input from one.',
    lines: [
      '  >file     output goes to a new temporary file; SAVE keeps it',
      '  >>file    output is added to a temporary file',
      '  <file     input comes from a file, temporary or permanent',
      '',
      'The file may be $NULL or *equation. A redirection lasts for one command, which',
      'may be a whole command file. Signs in quotes or brackets, !< and !>, and those',
      'in CALC, SETVAR, SETJCW, IF, ELSEIF, WHILE, COMMENT, TELL and WARN are text.',
    ],
  },
  {
    name: 'SCRIPTS',
    summary: 'Command files.',
    lines: [
      'Any text file of commands runs when its name is typed, if it is in a group of',
      'HPPATH. PARM, ANYPARM and OPTION lines come first:',
      '',
      '  PARM FILE, COPIES=1',
      '  FILE PRN;DEV=LP,,!COPIES',
      '  PRINT !FILE;OUT=*PRN',
      '',
      'A line that ends in & goes on in the next. An error ends the file and all its',
      'callers, unless CONTINUE comes just before or HPAUTOCONT is TRUE.',
    ],
  },
  {
    name: 'UDCS',
    summary: 'Commands of your own.',
    lines: [
      'A UDC file holds commands of your own, and SETCATALOG puts it into effect.',
      'Each starts with its name and parameters, and ends at a line of asterisks:',
      '',
      '  LF SET=@',
      '  LISTF !SET,2',
      '  ***',
      '  STARTUP',
      '  OPTION LOGON',
      '  SETVAR HPPROMPT "!!HPGROUP:"',
      '  ***',
      '',
      'A UDC comes before a built-in command of the same name. It can call only UDCs',
      'that are catalogued after it, unless it has OPTION RECURSION.',
    ],
  },
  {
    name: 'SECURITY',
    summary: 'Capabilities, access lists and lockwords.',
    lines: [
      'A request for a file must pass the access lists of its account, its group and',
      'itself; LISTFILE name,4 shows all three. A lockword, as in NOTES/KEY, is',
      'checked besides. SM passes every list, and AM those of its own account.',
      '',
      '  Modes                Classes                  Capabilities',
      '  R read               ANY anyone               SM system manager',
      '  A append, and lock   AC  account member       AM account manager',
      '  W write, and append  GU  logon or home group  OP operator',
      '  L lock               AL  account librarian    SF save files',
      '  X execute            GL  group librarian      IA sessions',
      '  S save (groups)      CR  creator (files)      BA jobs',
      '',
      'AL and GL make a librarian, and MR allows a second database lock. The other',
      'capabilities are recorded and shown, but have no effect.',
    ],
  },
  {
    name: 'BREAK',
    summary: 'Stopping a command or a program.',
    lines: [
      'The Break key stops a command, a command file or a loop. A program is only',
      'suspended: you get a prompt and may give commands, until RESUME lets it go on',
      'or ABORT ends it.',
    ],
  },
];
