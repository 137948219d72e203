// The hp3000 command's arguments. What only one command needs is loaded when that command is given.

import { stat } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { EXPORT_FORMATS, PRODUCT } from '../mpe/index.ts';
import { dataOption, logonOption, nowOption, recordLength, setOption } from './arguments.ts';
import { addClassCommands } from './class-commands.ts';
import { addDataCommands } from './data-commands.ts';
import { perform } from './perform.ts';
import { addServeCommand } from './serve-command.ts';
import { chosenPassword, operatorErrors, refuseEmptyFolder, refuseOwnFile } from './system/index.ts';

const EXAMPLES = `
Examples:
  hp3000 serve                                   the terminal in your browser
  hp3000 run nightly.txt --printer out           a script; its printouts go to out/
  hp3000 put report.yaml MYREP --logon MGR.ITF3000,BRWSPEC
  hp3000 get MYREP --logon MGR.ITF3000,BRWSPEC
  hp3000 class create CS101 --size 30            an account for each student
  hp3000 help run                                one command's options

Exit status: 0 done, 1 failed, 2 wrong usage.`;

function addSessionCommands(hp3000: Command): void {
  hp3000
    .command('run')
    .description('type a script at the host, from HELLO on, or stream a job file; wait for its jobs')
    .argument('<script>', 'a text file, or - for standard input')
    .option('--keep-going', 'go on after an error; the exit status is 1 all the same')
    .option('--printer <dir>', 'write what is printed to this folder, as O12-J5-CUSTREP1.txt')
    .addOption(setOption())
    .addOption(nowOption())
    .action((script, { keepGoing, printer, set, ...options }) =>
      perform('run', { script, keepGoing, printer, variables: set }, { ...options, input: script }),
    );

  hp3000
    .command('connect')
    .description('the HP terminal in your own terminal; Ctrl+] lists its keys, and then Q quits')
    .argument('[url]', "ws://HOST:PORT, telnet://HOST:PORT or the page's URL (default: the local server)")
    .option('--no-return-submits', 'in a form, Return is only a carriage return; F9 is Enter')
    .option('--seven-bit', "drop the parity bit of the host's bytes")
    .action(async (url, options) => (await import('./connect.ts')).connect(url, options));
}

function addFileCommands(hp3000: Command): void {
  hp3000
    .command('put')
    .description('copy a local file in')
    .argument('<local>', 'the local file, or - for standard input')
    .argument('<mpefile>', 'its name on the host, as FILE[/LOCKWORD][.GROUP[.ACCOUNT]]')
    .addOption(logonOption())
    .option('--binary', 'raw records, byte for byte, instead of text')
    .option('--rec <bytes>', 'the length of each record (default for text: that of the longest line)', recordLength)
    .option('--replace', 'overwrite a file of that name')
    .action((local, name, options) => {
      if (options.binary && !options.rec) throw operatorErrors.binaryNeedsRec();
      return perform('put', { ...options, local, name }, { ...options, input: local });
    });

  hp3000
    .command('get')
    .description('copy a file or spool file out')
    .argument('<mpefile>', 'a file, or a spool file such as O12')
    .addOption(logonOption())
    .option('-o, --output <local>', 'the local file (default: standard output)')
    .addOption(
      new Option('--format <format>', 'what to make of it').choices(Object.keys(EXPORT_FORMATS)).default('text'),
    )
    .action((name, options) => perform('get', { ...options, name }, options));
}

function addMaintenanceCommands(hp3000: Command): void {
  hp3000
    .command('check')
    .description('read every file, chain and key, and say what does not hold together')
    .option('--salvage <dir>', 'copy all that is intact to this new data folder, and list what is not')
    .action(async (options) => {
      if (options.salvage !== undefined) return (await import('./salvage.ts')).salvage(options.salvage, options);
      refuseEmptyFolder(options);
      await perform('check', {}, options);
    });

  hp3000
    .command('backup')
    .description('write the whole system to one file, even while it is being served')
    .argument('<file>', 'the backup, or - for standard output')
    .action(async (file, options) => {
      refuseEmptyFolder(options);
      refuseOwnFile(file, options);
      const stats = file === '-' ? undefined : await stat(file).catch(() => undefined);
      await perform('backup', { file, replaces: stats?.isFile() === true && stats.size > 0 }, options);
    });

  hp3000
    .command('restore')
    .description('make the data folder hold a backup; what it held is kept in before-restore/')
    .argument('<file>', 'the backup, or - for standard input')
    .action(async (file, options) => (await import('./restore.ts')).restore(file, options));
}

/** It throws a CommanderError where commander would end the process. */
export function hp3000Command(): Command {
  const hp3000 = new Command('hp3000')
    .description('An HP 3000 that starts with one command.')
    .version(PRODUCT.version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('(add --help to see the usage)')
    .exitOverride();
  // In the order of the help.
  addServeCommand(hp3000);
  addSessionCommands(hp3000);
  addFileCommands(hp3000);
  addDataCommands(hp3000);
  addMaintenanceCommands(hp3000);
  addClassCommands(hp3000);
  hp3000
    .command('password')
    .description('give MANAGER.SYS a new password: HP3000_MANAGER_PASSWORD, or a generated one')
    .action((options) => perform('password', { password: chosenPassword() }, options));
  // Every command takes --data. `class` and `lesson` give it to their own subcommands.
  for (const command of hp3000.commands) if (command.commands.length === 0) command.addOption(dataOption());
  return hp3000;
}
