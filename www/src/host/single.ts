/** phasecast.html, the whole playground in one file, and the link that a copy of it may carry. */

const NAME = "phasecast-open";

/** Whether this page is that file. */
export const isSingle = import.meta.env.MODE === "single";

/** The fragment, without its "#", that this file opens when its address has none. */
export const carried = document.querySelector<HTMLMetaElement>(`meta[name=${NAME}]`)?.content || undefined;

/** A file may not read itself, so it is noted down before anything is drawn: `main.tsx` imports this module first. */
const itself = isSingle ? `<!doctype html>\n${document.documentElement.outerHTML}` : undefined;

async function fetchIt(): Promise<string> {
  const response = await fetch("./phasecast.html", { cache: "no-cache" }).catch(() => undefined);
  if (!response) throw new Error("The one-file playground could not be fetched. It needs a connection, once.");
  if (!response.ok) throw new Error(`This site does not have phasecast.html (status ${response.status}).`);
  return response.text();
}

/** The text of the file. With the `fragment` of a link, it opens on that. */
export async function singleFile(fragment = ""): Promise<string> {
  const page = itself ?? (await fetchIt());
  const slot = new RegExp(`(<meta name="${NAME}" content=")[^"]*`);
  if (!slot.test(page)) throw new Error("This site sent another page in place of phasecast.html.");
  const inert = fragment.replace(/["&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  // The byte-order mark outranks a host that names the wrong encoding.
  return `\ufeff${page.replace(slot, (_, start) => start + inert)}`;
}
