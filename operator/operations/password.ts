// hp3000 password: a way back in for whoever owns the data folder.
import { generatePassword, hashPassword, setPassword } from '../../mpe/index.ts';
import type { Operation } from '../system/index.ts';

export interface PasswordRequest {
  /** Absent, one is generated and printed. */
  readonly password?: string;
}

/** Gives MANAGER.SYS a new password, and takes away any on SYS and PUB.SYS, which would keep the manager out too. */
export const password: Operation<PasswordRequest> = async ({ host, caller }, request) => {
  const text = request.password ?? generatePassword();
  const hash = await hashPassword(text);
  await host.change((change) => {
    setPassword(change, 'user', 'MANAGER.SYS', hash);
    setPassword(change, 'account', 'SYS');
    setPassword(change, 'group', 'PUB.SYS');
  });
  host.log.warn({}, 'the password of MANAGER.SYS was reset by the owner of the data folder');
  await caller.print(
    `The password of MANAGER.SYS is now ${request.password ? 'the value of HP3000_MANAGER_PASSWORD' : text}\n`,
  );
};
