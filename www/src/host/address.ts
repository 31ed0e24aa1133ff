/** The page's address and history, on any host: a server, a disk, a sandboxed frame. */

/** This page without query and fragment. `location.origin` would be "null" for a file. */
export const home = (): string => location.href.replace(/[?#].*/s, "");

/**
 * Writes an entry of the tab's history, if the browser lets it. Frames without an address refuse, as Safari does when
 * asked too often. Only Back and the address bar depend on it.
 */
export function remember(how: "push" | "replace", state: unknown, address?: string): void {
  try {
    history[`${how}State`](state, "", address);
  } catch {
    // The document is open all the same.
  }
}
