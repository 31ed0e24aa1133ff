/** A link to copy, and the same for a presentation or an iframe. */
import { useSignal } from "@preact/signals";
import { Check, Copy } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Button, set } from "../../ui/controls.tsx";

/** Some chat programs cut a message at about this length. */
const LONG_LINK = 2000;

export function Field({ label, value, copyAtOnce }: { label: string; value: string; copyAtOnce?: boolean }): VNode {
  const copied = useSignal<boolean>();
  useEffect(set(copied, undefined), [value]);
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
        disabled={!value}
        onClick={async () => set(copied, await copy())()}
      />
      {copied.value === false && (
        <p role="alert">The browser would not copy it. Select the text and copy it yourself.</p>
      )}
    </div>
  );
}

export function Length({ link }: { link: string }): VNode | null {
  if (link.length <= LONG_LINK) return null;
  return (
    <p class="muted">
      It has {link.length.toLocaleString("en")} characters, more than some mail and chat programs carry. A file is
      safer.
    </p>
  );
}

export function OtherWays({ link, height = 620 }: { link: string; height?: number }): VNode {
  const embed = link.replace("#", "?embed#");
  return (
    <>
      <Field label="As a presentation" value={link.replace("#", "?present#")} />
      <Field
        label="In your own page"
        value={`<iframe src="${embed}" title="Phasecast" width="100%" height="${height}"></iframe>`}
      />
    </>
  );
}
