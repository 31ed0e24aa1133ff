/** The link to what is on the screen, and the same for a presentation or an iframe. */

import { useSignal } from "@preact/signals";
import { Check, Copy } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { captureForLink } from "../keep/capture.ts";
import { encodeLink } from "../keep/link.ts";
import { setAddress } from "../keep/navigation.ts";
import { seek, step } from "../state/player.ts";
import { Button, set } from "../ui/controls.tsx";
import { messageOf } from "../ui/words.ts";

/** Some chat programs cut a message at about this length. */
const LONG_LINK = 2000;

function Field({ label, value, copyAtOnce }: { label: string; value: string; copyAtOnce?: boolean }): VNode {
  const copied = useSignal<boolean>();
  // The clipboard is missing on plain http, and may refuse.
  const copy = (): Promise<boolean> =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(value))
      .then(
        () => true,
        () => false,
      );
  useEffect(() => {
    if (copyAtOnce) copy().then((done) => done && set(copied, true)());
  }, []);
  return (
    <div class="field">
      <label>
        {label}
        <input class="mono" readOnly value={value} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <Button
        label={copied.value ? "Copied" : "Copy"}
        icon={copied.value ? Check : Copy}
        look={copyAtOnce ? "primary" : ""}
        onClick={async () => set(copied, await copy())()}
      />
      {copied.value === false && (
        <p role="alert">The browser would not copy it. Select the text and copy it yourself.</p>
      )}
    </div>
  );
}

export function Share(): VNode | null {
  const made = useSignal<{ link?: string; error?: string }>({});
  useEffect(() => {
    seek(step.value);
    encodeLink(captureForLink()).then(
      (fragment) => set(made, { link: setAddress(fragment) })(),
      (error) => set(made, { error: messageOf(error) })(),
    );
  }, []);
  const { link, error } = made.value;
  if (!link) return error ? <p role="alert">{error}</p> : null;
  const embed = link.replace("#", "?embed#");
  return (
    <>
      <p>
        The link itself holds the text, the question, the run, the present step and the view. Nothing is sent to a
        server.
      </p>
      <Field label="Link" value={link} copyAtOnce />
      {link.length > LONG_LINK && (
        <p class="muted">It has {link.length.toLocaleString("en")} characters, more than some chat programs allow.</p>
      )}
      <Field label="As a presentation" value={link.replace("#", "?present#")} />
      <Field
        label="In your own page"
        value={`<iframe src="${embed}" title="Phasecast" width="100%" height="620"></iframe>`}
      />
    </>
  );
}
