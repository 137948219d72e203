// Logon slips, to print and cut apart.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SlipView } from '../../protocol/index.ts';
import { counted, type DialogProps, Modal, Scroller } from '../controls/index.ts';

const LOOPBACK = /^(localhost|127\.|\[::1\])/;

export function Slips({ app, slips, close }: DialogProps & { slips: readonly SlipView[] }): JSX.Element {
  // An address that only this machine knows is no use to a student.
  const [address, setAddress] = useState(LOOPBACK.test(location.hostname) ? '' : new URL('.', location.href).href);
  return (
    <Modal app={app} title={counted(slips.length, 'logon slip')} class="slips" close={close}>
      <div class="toolbar">
        <span class="grow">Print them now. Passwords cannot be shown again, only made anew.</span>
        <input
          aria-label="The page's address, for the slips"
          placeholder="The page's address"
          size={28}
          value={address}
          onInput={({ currentTarget }) => setAddress(currentTarget.value)}
        />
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
