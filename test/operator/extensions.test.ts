// What every row of the table of extensions must do.

import { describe, expect, test, vi } from 'vitest';
import { lessonNamed } from '../../classroom/lessons/library.ts';
import { recordPlace } from '../../classroom/lessons/progress.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { programsOf } from '../../mpe/process/extension.ts';
import { EXTENSIONS } from '../../operator/system/extensions.ts';
import { MANAGER, session } from '../mpe/ci/support.ts';
import { bareHost, scratchFolder } from '../support/host.ts';
import { classroom } from '../toydb/support.ts';

describe.each(EXTENSIONS)('$name', (extension) => {
  const { programs = [], install, purge = [] } = extension;

  test('starts with only the rows before it, and a second installation changes nothing', async () => {
    const extensions = EXTENSIONS.slice(0, EXTENSIONS.indexOf(extension) + 1);
    const host = await bareHost(scratchFolder(), { extensions });
    const before = new Map(host.disc.rows(LABELS));
    const change = vi.spyOn(host.disc, 'change');
    await install?.(host);
    expect(change).not.toHaveBeenCalled();
    expect(host.disc.rows(LABELS)).toEqual(before);

    const names = programsOf(host).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(names).toEqual([...new Set(names)]);
    for (const { name, syntax } of programs) {
      expect(host.disc.row(LABELS, `${name}.PUB.SYS`).program).toBe(name);
      expect((await session(host, `HELP ${name}`)).output).toContain(syntax);
    }
  });

  test.runIf(purge.length > 0)('forgets a purged account, and no other', async () => {
    const { host } = await classroom(2);
    for (const account of ['LAB001', 'LAB002'])
      await recordPlace(host, { user: 'MGR', account }, lessonNamed(host, 'lesson1'), { exercise: 1, step: 1 });
    // Its tables are those that its steps look through.
    const rows = vi.spyOn(host.disc, 'rows');
    await host.disc.change((change) => {
      for (const step of purge) step(host, change, { account: 'NOBODY' });
    });
    const tables = rows.mock.calls.map(([table]) => table);
    const stored = () => tables.flatMap((table) => [...host.disc.rows(table)].map((row) => JSON.stringify(row)));
    const others = stored().filter((row) => !row.includes('LAB001'));
    expect(others.length).toBeLessThan(stored().length);

    expect((await session(host, 'PURGEACCT LAB001;NOCONFIRM', MANAGER)).ok).toBe(true);
    expect(stored()).toEqual(others);
  });
});
