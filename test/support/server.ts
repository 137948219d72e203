// A real host behind a real server on a free port, with a few small programs, and clients to talk to it.

import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { type ClientOptions, WebSocket } from 'ws';
import { form } from '../../forms/form.ts';
import { withForms } from '../../forms/terminal.ts';
import { addAccount, addGroup, addUser } from '../../mpe/accounts/directory.ts';
import { jobTable } from '../../mpe/jobs/table.ts';
import type { Process } from '../../mpe/process/process.ts';
import { openSpoolFile } from '../../mpe/spool/output.ts';
import { DEFAULT_PRINT_SETTINGS } from '../../mpe/spool/spool-file.ts';
import { startHost } from '../../mpe/start.ts';
import { ACK_BYTES, SUBPROTOCOL } from '../../web/protocol/frames.ts';
import type { ServerOptions } from '../../web/server/access/options.ts';
import { startServer } from '../../web/server/server.ts';
import { MANAGER_PASSWORD, scratchFolder, TUTORIAL_TIME } from './host.ts';

export const MANAGER = `MANAGER/${MANAGER_PASSWORD}.SYS`;

const orderForm = form({
  title: 'Order',
  fields: {
    name: { label: 'Name', row: 2, col: 12, width: 12 },
    city: { label: 'City', row: 4, col: 12, width: 12 },
  },
});

function testPrograms(seen: { replies: string[]; lines: number }) {
  const bodies: Record<string, (process: Process) => Promise<void>> = {
    ORDER: ({ tty }) =>
      withForms(tty, async (terminal) => {
        const keys = ['Add Order', '', '', '', 'Five', '', '', 'Exit'];
        for (let values = {}; ; ) {
          const reply = await terminal.read({ form: orderForm, keys, values, message: `${seen.replies.length} taken` });
          if (reply.key === 'Exit') return;
          values = reply.values;
          seen.replies.push(`${reply.key}:${reply.values.name}:${reply.values.city}`);
        }
      }),
    async HOLD(process) {
      const { files, info } = process;
      process.defer(files.lock(await files.open(files.name(info), 'W')));
      await process.ask('Holding:');
    },
    async ENDLESS(process) {
      for (;;) await process.print(`Line ${++seen.lines} of very many`.padEnd(70, '.'));
    },
    async PAGES({ host, logon, parm, info }) {
      const output = await openSpoolFile(host, logon, 'LONG', DEFAULT_PRINT_SETTINGS, true);
      for (let page = 1; page <= parm; page++) {
        output.put(Buffer.from(`1${`Sheet ${page} ${info}`.padEnd(129, '.')}END`));
        await output.drain();
      }
      await output.close();
    },
  };
  return Object.entries(bodies).map(([name, run]) => ({
    name,
    run,
    summary: '',
    syntax: '',
    operation: '',
    example: '',
  }));
}

/** MPE with ADA.CLASS, BOB.CLASS and MGR.OTHER, and the programs ORDER, HOLD, ENDLESS and PAGES. */
export async function serving(options: Partial<ServerOptions> & { allowGuests?: boolean } = {}) {
  const seen = { replies: [] as string[], lines: 0 };
  const logged: string[] = [];
  const note = (fields: object, message: string) => void logged.push(`${message} ${JSON.stringify(fields)}`);
  const host = await startHost({
    data: scratchFolder(),
    now: TUTORIAL_TIME,
    extensions: [{ name: 'test', programs: testPrograms(seen) }],
    managerPassword: () => MANAGER_PASSWORD,
    allowGuests: options.allowGuests,
    log: { info: note, warn: note, error: note },
  });
  await host.disc.change((change) => {
    addAccount(change, { name: 'OTHER' }, { name: 'MGR' });
    addAccount(change, { name: 'CLASS' }, { name: 'MGR' });
    for (const name of ['ADA', 'BOB']) {
      addGroup(change, { name, account: 'CLASS' });
      addUser(change, { name, account: 'CLASS', home: name });
    }
  });
  const server = await startServer(host, {
    host: '127.0.0.1',
    port: 0,
    graceSeconds: 120,
    maxConnections: 2000,
    ...options,
  });
  onTestFinished(async () => {
    await server.close();
    await host.close();
  });
  const sessions = () =>
    jobTable(host)
      .list()
      .filter(({ kind }) => kind === 'session');
  return { ...server, host, seen, sessions, log: () => logged.join('\n') };
}

/** A TCP server on a free port, which goes when the test ends. */
export async function tcpServer(accept: (socket: Socket) => void = () => {}) {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    accept(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  const close = () => {
    cut();
    return new Promise<void>((resolve) => server.close(() => resolve()));
  };
  onTestFinished(close);
  return { port: (server.address() as AddressInfo).port, sockets, cut, close };
}

/** A WebSocket client that keeps all it hears. With a `greeting` it speaks the page's subprotocol. */
export class Client {
  readonly socket: WebSocket;
  readonly closed: Promise<{ code: number; reason: string }>;
  // biome-ignore lint/suspicious/noExplicitAny: tests look at whatever came
  readonly messages: any[] = [];
  text = '';
  sent = 0;
  acknowledges = true;
  #acknowledged = 0;

  static async open(url: string, greeting?: object, options?: ClientOptions) {
    const client = new Client(url, greeting !== undefined, options);
    await once(client.socket, 'open');
    if (greeting) client.tell(greeting);
    return client;
  }

  /** A page, logged on. */
  static async logOn(url: string, logon = 'ADA.CLASS') {
    const client = await Client.open(url, { type: 'open' });
    await client.sees('MPE/iX:\x11');
    await client.command(`HELLO ${logon}`);
    return client;
  }

  private constructor(url: string, isPage: boolean, options?: ClientOptions) {
    this.socket = new WebSocket(`${url.replace('http', 'ws')}terminal`, isPage ? [SUBPROTOCOL] : [], options);
    this.socket.on('error', () => {});
    this.socket.on('message', (frame: Buffer, binary) => {
      if (binary) this.text += frame.toString('latin1');
      else this.messages.push(JSON.parse(frame.toString()));
      if (!isPage || !this.acknowledges || this.text.length - this.#acknowledged < ACK_BYTES) return;
      this.#acknowledged = this.text.length;
      this.tell({ type: 'ack', received: this.text.length });
    });
    this.closed = new Promise((resolve) =>
      this.socket.on('close', (code, reason) => resolve({ code, reason: `${reason}` })),
    );
    onTestFinished(() => this.socket.terminate());
  }

  last(type: string) {
    return this.messages.findLast((message) => message.type === type);
  }

  get token(): string {
    return this.last('logon').logon.token;
  }

  tell(message: object) {
    this.socket.send(JSON.stringify(message));
  }

  type(text: string) {
    this.sent += text.length;
    this.socket.send(Buffer.from(text, 'latin1'));
  }

  sees(text: string, from = 0) {
    return expect.poll(() => this.text.slice(from), { interval: 5 }).toContain(text);
  }

  /** Types a line, and returns all that came up to the next prompt. */
  async command(line: string) {
    const from = this.text.length;
    this.type(`${line}\r`);
    await this.sees('\x11', from);
    return this.text.slice(from);
  }
}
