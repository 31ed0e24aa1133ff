/** Messages that belong to no pane. Problems and offers stay until dismissed; plain news fades by itself. */

import { messageOf } from "../ui/words.ts";
import { variable } from "./signals.ts";

export interface Notice {
  text: string;
  problem?: boolean;
  /** It stays, though it is neither a problem nor an offer. */
  lasting?: boolean;
  action?: { label: string; run: () => void };
}

const NEWS_MS = 5000;
const [notices, setNotices] = variable<Notice[]>([]);

export { notices };

export const isNews = ({ problem, action, lasting }: Notice): boolean => !problem && !action && !lasting;

export function dismiss(notice: Notice): void {
  setNotices(notices.peek().filter((other) => other !== notice));
}

export function notify(notice: Notice): void {
  setNotices([
    ...notices
      .peek()
      .filter((other) => other.text !== notice.text)
      .slice(-2),
    notice,
  ]);
  if (isNews(notice)) setTimeout(() => dismiss(notice), NEWS_MS);
}

export const complain = (error: unknown): void => notify({ text: messageOf(error), problem: true });
