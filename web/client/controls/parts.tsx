// Small pieces that the panels share.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AppState } from '../state/index.ts';

export function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <div class="scrap" />
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function Problem({ text }: { text: string | undefined }): JSX.Element {
  return (
    <p class="problem" role="alert">
      {text}
    </p>
  );
}

/** An area that scrolls, from the keyboard too. */
export function Scroller(props: { label: string; class?: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: only a focused area scrolls by keyboard
    <section class={`scroller ${props.class ?? ''}`} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}

interface Action {
  readonly busy: boolean;
  readonly error: string | undefined;
  run(work: () => Promise<unknown>): void;
  /** For a form's `onSubmit`: runs `send` with its fields by name. */
  submit(send: (fields: Record<string, unknown>) => Promise<unknown>): (event: SubmitEvent) => void;
}

/** Runs what a button asks for, and keeps its refusal for a `Problem`. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  function run(work: () => Promise<unknown>): void {
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: Error) => setState({ busy: false, error: error.message }),
    );
  }
  const submit: Action['submit'] = (send) => (event) => {
    event.preventDefault();
    run(() => send(Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement))));
  };
  return { busy: state.busy, error: state.error, run, submit };
}

export function Pager(props: { page: number; pages: number; go(page: number): void }): JSX.Element {
  const { page, pages } = props;
  const go = (wanted: number): void => props.go(Math.min(Math.max(Math.trunc(wanted) || 1, 1), pages));
  return (
    <div class="pager">
      <button type="button" aria-label="Previous page" disabled={page <= 1} onClick={() => go(page - 1)}>
        ‹
      </button>
      <input
        type="number"
        aria-label="Page"
        min={1}
        max={pages}
        value={page}
        onChange={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <span>of {pages.toLocaleString('en')}</span>
      <button type="button" aria-label="Next page" disabled={page >= pages} onClick={() => go(page + 1)}>
        ›
      </button>
    </div>
  );
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** What every dialog is given. */
export interface DialogProps {
  readonly app: AppState;
  close(): void;
}

interface ModalProps extends DialogProps {
  readonly title: string;
  readonly class?: string;
  /** The label of the button that closes it. */
  readonly closer?: string;
  readonly children: ComponentChildren;
}

/** Covers the page until it is closed, and then gives the terminal the keyboard again. */
export function Modal({ app, title, closer = 'Close', children, close, ...props }: ModalProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    return () => setTimeout(app.focus);
  }, []);
  return (
    <dialog ref={dialog} class={props.class} aria-label={title} onClose={close}>
      <div class="toolbar">
        <h2>{title}</h2>
        <button type="button" onClick={close}>
          {closer}
        </button>
      </div>
      {children}
    </dialog>
  );
}
