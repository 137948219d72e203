import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Telnet } from '../../emulator/telnet.ts';
import { seeded } from '../support/seeded.ts';

const WORDS = { IAC: 255, DONT: 254, DO: 253, WONT: 252, WILL: 251, SB: 250, AYT: 246, BRK: 243, NOP: 241, SE: 240 };
const OPTIONS = { BINARY: 0, ECHO: 1, SGA: 3, TTYPE: 24, NAWS: 31, LINEMODE: 34, NUL: 0, LF: 10, CR: 13 };
const NAMED = { ...WORDS, ...OPTIONS };
const wire = (text) => text.split(' ').flatMap((word) => NAMED[word] ?? [...Buffer.from(word)]);

function end(role) {
  const log = { sent: [], got: [] };
  const telnet = new Telnet({
    role,
    send: (bytes) => log.sent.push(...bytes),
    onData: (bytes) => log.got.push(...bytes),
    onCommand: (command) => log.got.push(command),
  });
  telnet.open();
  const opening = log.sent.splice(0);
  return {
    telnet,
    log,
    opening,
    hear: (text) => telnet.receive(Uint8Array.from(wire(text))),
    say: (text) => telnet.write(Uint8Array.from(wire(text))),
  };
}

describe('negotiation', () => {
  test('a host offers to echo, and does not answer the agreement', () => {
    const { opening, hear, log, telnet } = end('host');
    hear('IAC DO ECHO IAC DO SGA');
    expect([opening, log.sent, telnet.echoes]).toEqual([wire('IAC WILL ECHO IAC WILL SGA'), [], true]);
  });

  test('a terminal may take the echo over', () => {
    const { hear, telnet } = end('host');
    hear('IAC DONT ECHO');
    expect(telnet.echoes).toBe(false);
  });

  test.each([
    ['host', 'IAC DO BINARY IAC WILL BINARY IAC DO BINARY', 'IAC WILL BINARY IAC DO BINARY'],
    ['host', 'IAC WILL NAWS IAC WILL ECHO IAC WONT NAWS', 'IAC DONT NAWS IAC DONT ECHO'],
    ['terminal', 'IAC WILL LINEMODE IAC WILL ECHO IAC DO ECHO', 'IAC DONT LINEMODE IAC DO ECHO IAC WONT ECHO'],
    ['terminal', 'IAC DO TTYPE IAC SB TTYPE \x01 IAC SE', 'IAC WILL TTYPE IAC SB TTYPE NUL HP70092 IAC SE'],
  ])('a %s that hears %j answers %s', (role, heard, answer) => {
    const { hear, log } = end(role);
    hear(heard);
    expect(log).toEqual({ sent: wire(answer), got: [] });
  });
});

describe('data', () => {
  test.each([
    ['host', 'a CR NUL b CR LF c CR d', 'a CR b CR c CR d'],
    ['terminal', 'a CR NUL b CR LF', 'a CR b CR LF'],
    ['host', 'IAC WILL BINARY a CR LF CR NUL', 'a CR LF CR NUL'],
    ['host', 'a IAC IAC IAC NOP b', 'a IAC b'],
    ['host', `a IAC SB NAWS IAC IAC ${'x'.repeat(5000)} IAC SE b`, 'a b'],
  ])('a %s reads case %#', (role, heard, data) => {
    const { hear, log } = end(role);
    hear(heard);
    expect(log.got).toEqual(wire(data));
  });

  test('commands come in order with the data, and end a subnegotiation left open', () => {
    const { hear, log } = end('host');
    hear('a IAC BRK b IAC SB NAWS IAC AYT c');
    expect(log.got).toEqual([97, 'break', 98, 'areYouThere', 99]);
  });

  test('a terminal sends Return whole, doubles FF, and sends Break', () => {
    const { say, telnet, log } = end('terminal');
    say('IAC CR');
    telnet.sendBreak();
    expect(log.sent).toEqual(wire('IAC IAC CR NUL IAC BRK'));
  });

  test('a host keeps CR and LF together across writes', () => {
    const { say, log } = end('host');
    for (const text of ['a CR', 'LF b CR', 'c']) say(text);
    expect(log.sent).toEqual(wire('a CR LF b CR NUL c'));
  });
});

describe('any bytes', () => {
  const byte = fc.oneof(fc.constantFrom(255, 255, ...Object.values(NAMED)), fc.nat(255));
  const chunks = fc.array(fc.array(byte, { maxLength: 12 }), { maxLength: 30, size: 'max' });

  test('mean the same however they are split, and are answered in proportion', () =>
    fc.assert(
      fc.property(fc.constantFrom('host', 'terminal'), chunks, (role, pieces) => {
        const [whole, split] = [end(role), end(role)];
        whole.telnet.receive(Uint8Array.from(pieces.flat()));
        for (const piece of pieces) split.telnet.receive(Uint8Array.from(piece));
        expect(split.log).toEqual(whole.log);
        expect(whole.log.sent.length).toBeLessThanOrEqual(3 * pieces.flat().length);
      }),
      seeded(300),
    ));

  test('reach the terminal as the host wrote them', () =>
    fc.assert(
      fc.property(chunks, (pieces) => {
        const [host, terminal] = [end('host'), end('terminal')];
        for (const piece of pieces) host.telnet.write(Uint8Array.from(piece));
        terminal.telnet.receive(Uint8Array.from([...host.opening, ...host.log.sent]));
        expect(terminal.log.got).toEqual(pieces.flat());
      }),
      seeded(300),
    ));
});
