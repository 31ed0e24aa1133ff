/** The link to what is on the screen. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { captureForLink } from "../../state/keep/capture.ts";
import { encodeLink } from "../../state/keep/link.ts";
import { setAddress } from "../../state/keep/navigation.ts";
import { seek, step } from "../../state/network/player.ts";
import { set } from "../../ui/controls.tsx";
import { messageOf } from "../../ui/words.ts";
import { Field, Length, OtherWays } from "./links.tsx";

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
  return (
    <>
      <p>
        The link itself holds the text, the question, the run, the present step and the view. Nothing is sent to a
        server.
      </p>
      <Field label="Link" value={link} copyAtOnce />
      <Length link={link} />
      <OtherWays link={link} />
    </>
  );
}
