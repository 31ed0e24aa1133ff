/** An embed's way out. It is a real link, kept up to date, since a frame may not be allowed to open windows by script. */
import { ExternalLink } from "lucide-preact";
import type { VNode } from "preact";
import { captureForLink } from "../keep/capture.ts";
import { encodeLink } from "../keep/link.ts";
import { text } from "../state/document.ts";
import { course, lessons } from "../state/lesson.ts";
import { complain } from "../state/notices.ts";
import { task } from "../state/task.ts";

const fragment = task(
  () => (text.value === undefined ? undefined : course.value ? lessons.value?.linkToScreen() : captureForLink()),
  (link) => encodeLink(link),
);

export function OpenInFull(): VNode {
  const refuse = (event: Event): void => {
    if (!fragment.error.value) return;
    event.preventDefault();
    complain(fragment.error.value);
  };
  const hash = fragment.latest.value ? `#${fragment.latest.value}` : location.hash;
  return (
    <a class="button quiet" href={location.pathname + hash} target="_blank" rel="noopener" onClick={refuse}>
      <ExternalLink aria-hidden="true" />
      Open in full
    </a>
  );
}
