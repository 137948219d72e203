// A real host on a real LevelDB in a folder of its own, for tests of what lies below the command interpreter.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { addAccount, addGroup, addUser, type Capability } from '../../mpe/accounts/directory.ts';
import { FileSystem } from '../../mpe/files/file-system.ts';
import type { Host } from '../../mpe/host/host.ts';
import { readLines } from '../../mpe/io/disc-input.ts';
import { startHost } from '../../mpe/start.ts';

export const MANAGER_PASSWORD = 'SECRET';
export const TUTORIAL_TIME = new Date(1992, 3, 20, 16, 22);

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hp3000-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** MPE alone, with the account CLASS: its manager MGR, the users ADA and BOB, and their home groups LAB and SHOP. */
export async function bareHost(data = scratchFolder(), options = {}) {
  const host = await startHost({
    data,
    now: TUTORIAL_TIME,
    managerPassword: () => MANAGER_PASSWORD,
    ...options,
  });
  onTestFinished(() => host.close());
  await host.disc.change((change) => {
    addAccount(change, { name: 'CLASS' }, { name: 'MGR' });
    for (const [name, home] of [
      ['ADA', 'LAB'],
      ['BOB', 'SHOP'],
    ]) {
      addGroup(change, { name: home, account: 'CLASS' });
      addUser(change, { name, account: 'CLASS', home });
    }
  });
  return host;
}

/** The files as `USER.ACCOUNT,GROUP` sees them. */
export function filesOf(host: Host, logon = 'ADA.CLASS,LAB', capabilities: Capability[] = ['SF']) {
  const [user, account, group] = logon.split(/[.,]/);
  return new FileSystem(host, { identity: { user, account, group, home: group, capabilities } });
}

export const readText = (files, label) => [...readLines(files, label)];
