/**
 * Share links. The fragment is "v1", then the snapshot as JSON, gzipped (which brings a checksum and a length), in
 * base 64 with its two signs escaped. Only letters and digits remain, which mail and chat leave alone.
 */
import { BROWSERS } from "../../host/browser.ts";
import { type Snapshot, toSnapshot } from "./snapshot.ts";

const VERSION = 1;
const MOST_INFLATED = 16 << 20;
/** Firefox refuses an address of more than 1,048,576 characters. */
const MOST_CHARACTERS = 1_000_000;
/** Deflate expands at most about a thousand times, so a slice cannot overshoot the limit by much. */
const SLICE = 1024;
const ESCAPES: Record<string, string> = { Z: "Za", "+": "Zb", "/": "Zc", "=": "" };
const UNESCAPES: Record<string, string> = { Za: "Z", Zb: "+", Zc: "/" };

/** With a lesson, the snapshot is the screen of its `page`, or else only a note to releases without lessons. */
export interface Link extends Snapshot {
  lesson?: unknown;
  page?: number | undefined;
}

export class LinkError extends Error {}

const damaged = (): LinkError =>
  new LinkError("This link is cut off or damaged, so it could not be opened. Ask for the whole link again.");

function needStreams(name: "CompressionStream" | "DecompressionStream", consequence: string): void {
  if (!globalThis[name]) throw new LinkError(`This browser has no compression streams, so ${consequence}. ${BROWSERS}`);
}

export async function encodeLink(link: Link, mostCharacters = MOST_CHARACTERS): Promise<string> {
  needStreams("CompressionStream", "it cannot make a link; save a file instead");
  const json = new Blob([JSON.stringify(link)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = `v${VERSION}${base64.replace(/[Z+/=]/g, (sign) => ESCAPES[sign] ?? sign)}`;
  if (json.size > MOST_INFLATED || fragment.length > mostCharacters) {
    throw new LinkError(
      `This ${link.lesson ? "lesson" : "document"} is too large for a link. Save it as a file and send that.`,
    );
  }
  return fragment;
}

async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(stream) {
      if (at >= packed.length) stream.close();
      else stream.enqueue(packed.slice(at, at + SLICE));
      at += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("gzip")).getReader();
  const decoder = new TextDecoder();
  let [json, size] = ["", 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MOST_INFLATED) {
      await reader.cancel();
      throw new LinkError(`This link unpacks to more than ${MOST_INFLATED >> 20} MiB, so it was not opened.`);
    }
    json += decoder.decode(chunk.value, { stream: true });
  }
  return json;
}

/** Takes the fragment without its "#". Throws only LinkError. */
export async function decodeLink(fragment: string): Promise<Link> {
  // Mail breaks long lines and quotes them, and a sentence may end right after the link.
  const [, version, payload] = /^v(\d{1,4})([A-Za-z0-9]*)/.exec(fragment.replace(/%(20|0A|0D|3E)|[\s>]/gi, "")) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError("This link was made by a newer Phasecast. Reload the page to update, then open it again.");
  }
  if (!payload) throw damaged();
  needStreams("DecompressionStream", "it cannot unpack this link");
  try {
    const binary = atob(payload.replace(/Z[abc]/g, (pair) => UNESCAPES[pair] ?? pair));
    const json = JSON.parse(await inflate(Uint8Array.from(binary, (byte) => byte.charCodeAt(0))));
    const snapshot = toSnapshot(json);
    if (snapshot)
      return { ...snapshot, lesson: json.lesson, page: Number.isInteger(json.page) ? json.page : undefined };
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw damaged();
}
