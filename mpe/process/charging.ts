// CPU and connect time, as accounts and groups are charged for it.
import type { Change, DiscView, Table } from '../../store/index.ts';
import { ACCOUNTS, type Account, accountErrors, GROUPS, type Group, type Identity } from '../accounts/index.ts';
import type { Logon } from './logon.ts';

interface Time {
  readonly cpuSeconds: number;
  readonly connectMinutes: number;
}

/** What each logon has been charged so far. */
const charged = new WeakMap<Logon, Time>();

/** Throws if the account or the group has used up its CPU= or CONNECT= limit. A system manager is let in anyway. */
export function checkTimeLimits(disc: DiscView, { account, group, capabilities }: Identity): void {
  if (capabilities.includes('SM')) return;
  const holders = { account: disc.row(ACCOUNTS, account), group: disc.row(GROUPS, `${group}.${account}`) };
  for (const kind of ['account', 'group'] as const) {
    const {
      name = '',
      cpuSeconds = 0,
      cpuLimit = Infinity,
      connectMinutes = 0,
      connectLimit = Infinity,
    } = holders[kind] ?? {};
    if (cpuSeconds >= cpuLimit) throw accountErrors.outOfTime(kind, name, 'CPU');
    if (connectMinutes >= connectLimit) throw accountErrors.outOfTime(kind, name, 'connect');
  }
}

function add<Row extends Account | Group>(change: Change, table: Table<Row>, key: string, time: Time): void {
  const row = change.row(table, key);
  if (!row) return;
  const cpuSeconds = (row.cpuSeconds ?? 0) + time.cpuSeconds;
  change.put(table, key, { ...row, cpuSeconds, connectMinutes: (row.connectMinutes ?? 0) + time.connectMinutes });
}

/** Charges the current group and the account with the time not charged yet: at CHGROUP, and at logoff. */
export async function chargeTime(logon: Logon): Promise<void> {
  const { host, identity, kind, cpuMs } = logon;
  const minutes = Math.ceil(logon.connectedMs() / 60_000);
  const total = { cpuSeconds: Math.ceil(cpuMs / 1000), connectMinutes: kind === 'session' ? minutes : 0 };
  const before = charged.get(logon) ?? { cpuSeconds: 0, connectMinutes: 0 };
  const due = {
    cpuSeconds: total.cpuSeconds - before.cpuSeconds,
    connectMinutes: total.connectMinutes - before.connectMinutes,
  };
  charged.set(logon, total);
  await host.disc.change((change) => {
    add(change, ACCOUNTS, identity.account, due);
    add(change, GROUPS, `${identity.group}.${identity.account}`, due);
  });
}
