/** What stands in for a download, a new tab or a question that a sandbox forbids. It opens above any sheet. */

import { X } from "lucide-preact";
import { type ComponentChildren, render, type VNode } from "preact";
import { Button } from "../ui/controls.tsx";
import css from "../ui/dialog.module.css";

function showDialog(title: string, content: (close: () => void) => ComponentChildren): void {
  const dialog = Object.assign(document.createElement("dialog"), { className: `${css.sheet} ${css.standIn}` });
  dialog.setAttribute("aria-label", title);
  dialog.onclose = () => dialog.remove();
  const close = (): void => dialog.close();
  render(
    <>
      <div class="bar">
        <h2>{title}</h2>
        <span class="gap" />
        <Button label="Close" icon={X} look="quiet icon" onClick={close} />
      </div>
      <div class={css.content}>{content(close)}</div>
    </>,
    dialog,
  );
  document.body.appendChild(dialog).showModal();
}

const ToCopy = ({ label, text, rows }: { label: string; text: string; rows: number }): VNode => (
  <textarea
    class="mono"
    aria-label={label}
    readOnly
    rows={rows}
    value={text}
    onFocus={(event) => event.currentTarget.select()}
  />
);

const ForOwner = ({ permission }: { permission: string }): VNode => (
  <p class="muted">
    Its owner can add <code>{permission}</code> to the frame's <code>sandbox</code>.
  </p>
);

export async function showFile(blob: Blob, name: string): Promise<void> {
  const picture = blob.type.startsWith("image/");
  const content = picture ? URL.createObjectURL(blob) : await blob.text();
  showDialog(`Save ${name}`, () => (
    <>
      <p>
        If no file has arrived, the page around Phasecast forbids downloads.{" "}
        {picture ? "Right-click or hold the picture to save it." : "Copy this text into a file of that name."}
      </p>
      {picture ? <img src={content} alt={name} /> : <ToCopy label={name} text={content} rows={10} />}
      <ForOwner permission="allow-downloads" />
    </>
  ));
}

export function showAddress(address: string): void {
  showDialog("Open it in a new tab", () => (
    <>
      <p>The page around Phasecast does not let it open a tab. Copy this address into one.</p>
      <ToCopy label="Address" text={address} rows={3} />
      <ForOwner permission="allow-popups allow-popups-to-escape-sandbox" />
    </>
  ));
}

export function showQuestion(question: string, proceed: () => void): void {
  showDialog("Are you sure?", (close) => (
    <>
      <p>{question}</p>
      <div class="actions">
        <Button
          label="Yes"
          look="primary"
          onClick={() => {
            close();
            proceed();
          }}
        />
        <Button label="No" onClick={close} />
      </div>
    </>
  ));
}
