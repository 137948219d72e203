// The arguments of `hp3000 class` and `hp3000 lesson`.
import { type Command, Option } from 'commander';
import { DEFAULT_LIMITS, MAX_CLASS_SIZE } from '../classroom/index.ts';
import { dataOption, integer, recordLength } from './arguments.ts';
import { perform } from './perform.ts';
import { operatorErrors } from './system/index.ts';

const WHO = "a student's account, or a class for all its students";

const subcommand = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).addOption(dataOption());

function withStudents(command: Command): Command {
  return command
    .addOption(new Option('--size <count>', 'so many students').argParser(integer(1, MAX_CLASS_SIZE)))
    .addOption(new Option('--roster <file>', 'a CSV file of names, or - for standard input').conflicts('size'))
    .addOption(new Option('--column <heading>', "the roster's column of names, if it is not found").conflicts('size'));
}

function addEnrolling(parent: Command): void {
  withStudents(subcommand(parent, 'create', 'give each student an account, and print the logons as CSV'))
    .argument('<class>', 'its name; the accounts begin with its first five characters')
    .option('--disc <megabytes>', "each account's files", integer(1, 1_000_000), DEFAULT_LIMITS.disc)
    .option('--jobs <count>', "each account's running jobs", integer(1, 100), DEFAULT_LIMITS.jobs)
    .option('--sessions <count>', "each account's sessions", integer(1, 100), DEFAULT_LIMITS.sessions)
    .option(
      '--report-seconds <seconds>',
      'the CPU time of one report',
      integer(1, 86_400),
      DEFAULT_LIMITS.reportSeconds,
    )
    .action((name, { size, roster, column, data, ...limits }) => {
      if (!size && !roster) throw operatorErrors.whichStudents('--size N or --roster FILE.csv');
      return perform('classEnrol', { name, isNew: true, size, roster, column, limits }, { data, input: roster });
    });
  withStudents(subcommand(parent, 'add', 'add late students, and print their logons as CSV'))
    .argument('<class>', 'the class')
    .argument('[names...]', 'each in quotes: "Ada Lovelace"')
    .action((name, names, { size, roster, column, data }) => {
      if (names.length > 0 === Boolean(size || roster) || (column && !roster)) {
        throw operatorErrors.whichStudents('names, --size N or --roster FILE.csv');
      }
      return perform('classEnrol', { name, isNew: false, names, size, roster, column }, { data, input: roster });
    });
}

function addUpkeep(parent: Command): void {
  subcommand(parent, 'list', 'print the students and their accounts as CSV')
    .argument('[class]', 'default: every class')
    .action((name, options) => perform('classList', { name }, options));
  subcommand(parent, 'results', "print each student's progress as CSV")
    .argument('[class]', 'default: every class')
    .action((name, options) => perform('classResults', { name }, options));
  subcommand(parent, 'password', 'make new passwords, and print the logons as CSV')
    .argument('<account>', WHO)
    .action((name, options) => perform('classPassword', { name }, options));
  subcommand(parent, 'reset', 'put an account back to the start, with the same password')
    .argument('<account>', `${WHO}, or ITF3000`)
    .option('--yes', 'do it, though its files, printouts and progress are lost')
    .action((name, options) => {
      if (!options.yes) throw operatorErrors.unconfirmed('Resetting', name);
      return perform('classReset', { name }, options);
    });
  subcommand(parent, 'remove', 'purge an account')
    .argument('<account>', WHO)
    .option('--yes', 'do it, though its files, printouts and progress are lost')
    .action((name, options) => {
      if (!options.yes) throw operatorErrors.unconfirmed('Removing', name);
      return perform('classRemove', { name }, options);
    });
  subcommand(parent, 'give', 'copy a local file to every student')
    .argument('<class>', "a class, or one student's account")
    .argument('<local>', 'the local file, or - for standard input')
    .argument('<mpefile>', 'its name in each account, as FILE or FILE.GROUP; the default group is PUB')
    .option('--binary', 'raw records, byte for byte, instead of text')
    .option('--rec <bytes>', 'the length of each record', recordLength)
    .option('--replace', 'overwrite a file of that name')
    .action((name, local, file, options) => {
      if (options.binary && !options.rec) throw operatorErrors.binaryNeedsRec();
      return perform('classGive', { ...options, name, local, file }, { ...options, input: local });
    });
}

function addLessons(parent: Command): void {
  subcommand(parent, 'add', 'check a lesson file, and add it or replace the one with its id')
    .argument('<file>', 'in the format of docs/reference/lessons.md')
    .action((file, options) => perform('lessonAdd', { file }, { ...options, input: file }));
  subcommand(parent, 'list', 'list the lessons').action((options) => perform('lessonList', {}, options));
  subcommand(parent, 'print', 'print a lesson as a Markdown document')
    .argument('<id>', 'as "hp3000 lesson list" shows it')
    .action((id, options) => perform('lessonPrint', { id }, options));
  subcommand(parent, 'remove', 'take away a lesson that was added')
    .argument('<id>', 'as "hp3000 lesson list" shows it')
    .action((id, options) => perform('lessonRemove', { id }, options));
}

export function addClassCommands(hp3000: Command): void {
  const classes = hp3000.command('class').description("make and look after students' accounts");
  addEnrolling(classes);
  addUpkeep(classes);
  addLessons(hp3000.command('lesson').description('add lessons of your own, or print one'));
}
