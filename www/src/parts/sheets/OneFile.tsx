/** The offer of the whole playground as one file. */
import { useSignal } from "@preact/signals";
import { HardDriveDownload } from "lucide-preact";
import type { VNode } from "preact";
import { saveBlob } from "../../host/frame.ts";
import { singleFile } from "../../host/single.ts";
import { Button } from "../../ui/controls.tsx";
import { messageOf } from "../../ui/words.ts";

export function OneFile(): VNode {
  const [busy, problem] = [useSignal(false), useSignal("")];
  const save = async (): Promise<void> => {
    [busy.value, problem.value] = [true, ""];
    try {
      saveBlob(new Blob([await singleFile()], { type: "text/html" }), "phasecast.html");
    } catch (error) {
      problem.value = messageOf(error);
    }
    busy.value = false;
  };
  return (
    <>
      <h3>Take it with you</h3>
      <p class="muted">The whole playground is one file, which works from a USB stick or a course page.</p>
      <div class="actions">
        <Button label="Download the playground" icon={HardDriveDownload} disabled={busy.value} onClick={save} />
      </div>
      <p class="failed" role="alert">
        {problem}
      </p>
    </>
  );
}
