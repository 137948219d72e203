// The arguments of `hp3000 serve`, and the checks on their values.
import { type Command, InvalidArgumentError } from 'commander';
import type { OutsideLine } from '../web/index.ts';
import { integer, nowOption, repeated } from './arguments.ts';

const TELNET_PORT = 23;

function publicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
    throw new InvalidArgumentError('Give the address of the page, such as https://example.edu/hp3000/.');
  }
  url.pathname = url.pathname.replace(/\/*$/, '/');
  return url;
}

function listenHost(text: string): string {
  if (/^\[?[\w.:%-]+\]?$/.test(text)) return text.replace(/^\[|\]$/g, '');
  throw new InvalidArgumentError('Give an address of this machine, or 0.0.0.0 for all of them.');
}

function outsideLine(text: string): OutsideLine {
  const [, name, target] = /^([\w.-]{1,24})=\s*(\S.*)$/s.exec(text) ?? [];
  if (name && target && !/^\w+:\/\//.test(target)) return { name, kind: 'command', command: target };
  const url = target && URL.canParse(target) ? new URL(target) : undefined;
  if (!name || url?.protocol !== 'telnet:' || !url.hostname) {
    throw new InvalidArgumentError(
      'Give NAME=telnet://HOST:PORT or NAME=COMMAND; a name is one word of up to 24 characters.',
    );
  }
  return { name, kind: 'telnet', host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || TELNET_PORT) };
}

function addLine(text: string, lines: OutsideLine[] = []): OutsideLine[] {
  const line = outsideLine(text);
  if (lines.some(({ name }) => name === line.name)) throw new InvalidArgumentError(`Two lines are named ${line.name}.`);
  return [...lines, line];
}

function lineUser(text: string): string {
  if (/^(@|[A-Z][A-Z0-9]{0,7})\.[A-Z][A-Z0-9]{0,7}$/i.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Give USER.ACCOUNT, or @.ACCOUNT for all its users.');
}

export function addServeCommand(hp3000: Command): void {
  hp3000
    .command('serve')
    .description('serve the terminal to browsers, and print its URL')
    .option('--port <port>', 'the port of the page; 0 takes any free one', integer(0, 65_535), 3000)
    .option('--host <host>', 'the address to listen on; 0.0.0.0 lets other machines in', listenHost, '127.0.0.1')
    .option('--public-url <url>', 'where users reach the page, behind a proxy', publicUrl)
    .option('--telnet <port>', 'also take telnet, for other HP emulators', integer(0, 65_535))
    .option('--allow-guests', 'let in logons that have no password, even from other machines')
    .option('--line <name=target>', 'an outside line, to telnet://HOST:PORT or a command; repeatable', addLine)
    .option('--line-user <user.account>', 'who may use outside lines without SM; repeatable', repeated(lineUser))
    .option('--grace <seconds>', 'how long a session waits for its page to come back', integer(0, 86_400), 120)
    .option('--max-connections <count>', 'the most terminals at one time', integer(1, 100_000), 2000)
    .addOption(nowOption())
    .action(async (options) => (await import('./serve.ts')).serve(options));
}
