import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { tokenWanted } from "../api";
import { onFields } from "./forms";

export function TokenDialog(): JSX.Element | null {
  const dialog = useRef<HTMLDialogElement>(null);
  const wanted = tokenWanted.value;
  // Nothing works without a token, so the dialog does not close until it has one.
  const open = (): void => void (dialog.current?.open || dialog.current?.showModal());
  useLayoutEffect(open);
  if (!wanted) return null;
  return (
    <dialog ref={dialog} aria-labelledby="token-heading" onClose={open}>
      <form onSubmit={onFields((field, form) => { wanted.give(field("token").trim()); form.reset(); })}>
        <h2 id="token-heading">This server needs a token</h2>
        <p id="token-note">{wanted.refused ? "That token was not accepted." : "It is kept only in this tab."}</p>
        <label>Token <input id="token" name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="off" /></label>
        <button class="primary">Connect</button>
      </form>
    </dialog>
  );
}
