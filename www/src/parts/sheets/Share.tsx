/** The link to what is on the screen. */

import { useSignal } from "@preact/signals";
import { HardDriveDownload, Save } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { singleFile } from "../../host/single.ts";
import { captureForLink } from "../../state/keep/capture.ts";
import { download, saveText } from "../../state/keep/files.ts";
import { encodeLink } from "../../state/keep/link.ts";
import { setAddress } from "../../state/keep/navigation.ts";
import { seek, step } from "../../state/network/player.ts";
import { complain } from "../../state/notices.ts";
import { Button, set } from "../../ui/controls.tsx";
import { messageOf } from "../../ui/words.ts";
import { Field, Length, OtherWays } from "./links.tsx";

/** A link begins with the address of the page, which for a file on a disk means nothing to anyone else. */
function FromDisk({ link }: { link: string }): VNode {
  const saveWithPlayground = (): Promise<void> =>
    singleFile(new URL(link).hash.slice(1))
      .then((html) => download(html, ".html", "text/html"))
      .catch(complain);
  return (
    <>
      <p role="alert">
        <b>This page is a file on your computer, so a link to it works only here.</b> To show others what you see, send
        them a copy of the playground that opens on it.
      </p>
      <div class="actions">
        <Button
          label="Download with the playground"
          icon={HardDriveDownload}
          look="primary"
          onClick={saveWithPlayground}
        />
        <Button label="Save as a file" icon={Save} onClick={saveText} />
      </div>
      <Field label="Link" value={link} />
    </>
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
  if (location.protocol === "file:") return <FromDisk link={link} />;
  return (
    <>
      <p>
        The link itself holds the text, the question, the run, the present step and the view. Nothing is sent to a
        server.
      </p>
      <Field label="Link" value={link} copyAtOnce />
      {/^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname) && (
        <p class="muted">This page is served by your own computer, so the link works only here.</p>
      )}
      <Length link={link} />
      <OtherWays link={link} />
    </>
  );
}
