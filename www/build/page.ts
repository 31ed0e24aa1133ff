/** What a built page gets beside the app: the notice of `www/start`, and a Content-Security-Policy. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { BROWSERS } from "../src/host/browser.ts";

/** Browsers hash a script as they have parsed it, with one kind of line end. */
const start = (ending: string): string =>
  readFileSync(new URL(`../start/start.${ending}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");

/** Like `replace`, but the place must exist, and `$` in the text means nothing. */
export function put(html: string, place: string | RegExp, text: string): string {
  if (html.split(place, 2).length < 2) throw new Error(`The page has no ${place}.`);
  return html.replace(place, () => text);
}

/** `files` is where the page may load from. Of what is written into it, just the present scripts and styles may run. */
export function withPolicy(html: string, files: "'self'" | "data:"): string {
  const inline = [...html.matchAll(/<(script|style)(?: type="module")?>(.*?)<\/\1>/gs)];
  const code = (tag: string): string =>
    inline
      .filter((match) => match[1] === tag)
      .map(([, , text = ""]) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`)
      .concat(files === "data:" ? [] : files)
      .join(" ");
  const policy = [
    "default-src 'none'",
    `script-src ${code("script")} 'wasm-unsafe-eval'`,
    `style-src ${code("style")}`,
    "img-src 'self' data: blob:",
    `font-src ${files}`,
    `connect-src ${files}`,
    "worker-src 'self' blob:",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return put(html, "<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`);
}

export function withNotice(html: string): string {
  const head = put(html, "</title>", `</title>\n<style>${start("css")}</style>\n<script>${start("js")}</script>`);
  return put(head, "</body>", `${put(start("html"), "{browsers}", BROWSERS)}</body>`);
}

/** For the built site only: Vite's development server needs inline styles. */
export const sitePage: Plugin = {
  name: "site-page",
  apply: "build",
  transformIndexHtml: { order: "post", handler: (html) => withPolicy(withNotice(html), "'self'") },
};
