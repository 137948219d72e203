// Logon slips, to print and cut apart.
import type { JSX } from 'preact';
import type { SlipView } from '../classroom.ts';
import type { Desk } from '../desk.ts';
import { counted, Modal, Scroller } from '../panels/parts.tsx';

const LOOPBACK = /^(localhost|127\.|\[::1\])/;

export function Slips({ desk, slips, close }: { desk: Desk; slips: readonly SlipView[]; close(): void }): JSX.Element {
  // An address that only this machine knows is no use to a student, so the slip gets a blank to fill in.
  const address = LOOPBACK.test(location.hostname) ? undefined : new URL('.', location.href).href;
  return (
    <Modal desk={desk} title={counted(slips.length, 'logon slip')} class="slips" close={close}>
      <div class="toolbar">
        <span class="grow">Print them now. Passwords cannot be shown again, only made anew.</span>
        <button type="button" class="primary" onClick={() => print()}>
          Print
        </button>
      </div>
      <Scroller label="Slips">
        {slips.map(({ name, account, password, class: className }) => (
          <article class="slip" key={account}>
            <h3>
              {name} <small>{className}</small>
            </h3>
            <dl>
              <dt>Open</dt>
              <dd class={address ? '' : 'blank'}>{address}</dd>
              <dt>Type</dt>
              <dd>HELLO MGR.{account},BRWSPEC</dd>
              <dt>Password</dt>
              <dd>{password}</dd>
            </dl>
          </article>
        ))}
      </Scroller>
    </Modal>
  );
}
