/** Small pieces of English. */

/** "1 state", "2,000 states". */
export const count = (n: number, noun: string): string => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

const MOST_NAMED = 4;

/** "a, b and c", cut short after a few. */
export function list(items: readonly string[], type: "conjunction" | "disjunction" = "conjunction"): string {
  const rest = items.length - MOST_NAMED + 1;
  const named = items.length > MOST_NAMED ? [...items.slice(0, MOST_NAMED - 1), `${rest} more`] : items;
  return new Intl.ListFormat("en-GB", { type }).format(named);
}

/** For a message that begins with a word, not a name. */
export const sentence = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
