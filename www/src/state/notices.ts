/** Messages that belong to no pane. Problems and offers stay until dismissed; plain news fades by itself. */

import { signal } from "@preact/signals";
import { messageOf } from "../ui/words.ts";

export interface Notice {
  text: string;
  problem?: boolean;
  action?: { label: string; run: () => void };
}

const NEWS_MS = 5000;
export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

export function notify(notice: Notice): void {
  notices.value = [
    ...notices
      .peek()
      .filter((other) => other.text !== notice.text)
      .slice(-2),
    notice,
  ];
  if (!notice.problem && !notice.action) setTimeout(() => dismiss(notice), NEWS_MS);
}

export const complain = (error: unknown): void => notify({ text: messageOf(error), problem: true });
