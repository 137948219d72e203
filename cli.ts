#!/usr/bin/env node
// The hp3000 command. It parses arguments and calls into operator/, nothing more.
import { Command, CommanderError } from 'commander';
import { PRODUCT } from './mpe/index.ts';
import {
  chosenPassword,
  dataOption,
  loadConnect,
  loadServe,
  nowOption,
  perform,
  reportFailure,
  serveOptions,
  setOption,
} from './operator/index.ts';

const EXAMPLES = `
Examples:
  hp3000 serve                                   the terminal in your browser
  hp3000 run nightly.txt --printer out           a script; its printouts go to out/
  hp3000 put report.yaml MYREP --logon MGR.ITF3000,BRWSPEC
  hp3000 get MYREP --logon MGR.ITF3000,BRWSPEC
  hp3000 help run                                one command's options

Exit status: 0 done, 1 failed, 2 wrong usage.`;

const hp3000 = new Command('hp3000')
  .description('An HP 3000 that starts with one command.')
  .version(PRODUCT.version)
  .addHelpText('after', EXAMPLES)
  .showHelpAfterError('(add --help to see the usage)')
  .exitOverride();

const serve = hp3000
  .command('serve')
  .description('serve the terminal to browsers, and print its URL')
  .action(async (options) => (await loadServe()).serve(options));
for (const option of serveOptions()) serve.addOption(option);

hp3000
  .command('run')
  .description('type a script at the host, from HELLO on, or stream a job file; wait for its jobs')
  .argument('<script>', 'a text file, or - for standard input')
  .option('--keep-going', 'go on after an error; the exit status is 1 all the same')
  .option('--printer <dir>', 'write what is printed to this folder, as O12-J5-CUSTREP1.txt')
  .addOption(setOption())
  .addOption(nowOption())
  .addOption(dataOption())
  .action((script, { keepGoing, printer, set, ...options }) =>
    perform('run', { script, keepGoing, printer, variables: set }, { ...options, input: script }),
  );

hp3000
  .command('connect')
  .description('the HP terminal in your own terminal; Ctrl+] lists its keys, and then Q quits')
  .argument('[url]', "ws://HOST:PORT, telnet://HOST:PORT or the page's URL (default: the local server)")
  .option('--no-return-submits', 'in a form, Return is only a carriage return; F9 is Enter')
  .option('--seven-bit', "drop the parity bit of the host's bytes")
  .addOption(dataOption())
  .action(async (url, options) => (await loadConnect()).connect(url, options));

hp3000
  .command('password')
  .description('give MANAGER.SYS a new password: HP3000_MANAGER_PASSWORD, or a generated one')
  .addOption(dataOption())
  .action((options) => perform('password', { password: chosenPassword() }, options));

// A closed pipe is reported to whoever writes to it.
process.stdout.on('error', () => {});

try {
  await hp3000.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else reportFailure(error);
}
