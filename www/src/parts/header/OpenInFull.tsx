/** An embed's way out. It is a real link, kept up to date, since a frame may not be allowed to open windows by script. */

import { ExternalLink } from "lucide-preact";
import type { VNode } from "preact";
import { fragment } from "../../state/keep/address.ts";
import { complain } from "../../state/notices.ts";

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
