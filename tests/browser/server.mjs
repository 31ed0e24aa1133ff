// @ts-nocheck: as in harness.mjs.
/** Serves the built site under a sub-path, as a host that tests can make misbehave. `npm run build` comes first. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";

const SUB_PATH = "/some/course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * A test may replace `rewrite` (what it throws is a 404), `headers`, and `mounts`, the paths at which the site lies.
 * `framed` gives the address of a page that shows `src` in a frame. With `foreign`, that page has another origin.
 */
export async function serve() {
  const site = { rewrite: (_file, body) => body, headers: (_file) => ({}), mounts: () => [SUB_PATH] };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://localhost");
    if (pathname === "/framed") {
      const attributes = [...searchParams].map(([name, value]) => `${name}="${value}"`).join(" ");
      const page = `<!doctype html><body style="margin:0"><iframe ${attributes} width="1300" height="850"></iframe>`;
      return void response.writeHead(200, { "content-type": "text/html" }).end(page);
    }
    try {
      const file = pathname.slice(site.mounts().find((mount) => pathname.startsWith(mount)).length) || "index.html";
      const body = site.rewrite(file, await readFile(join(root, "www/dist", file)));
      const type = TYPES[extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...site.headers(file) }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address();
  const origin = `http://127.0.0.1:${port}`;
  return Object.assign(site, {
    origin,
    url: origin + SUB_PATH,
    framed: (src, sandbox, { foreign } = {}) =>
      `${foreign ? `http://localhost:${port}` : origin}/framed?${new URLSearchParams({ src, ...(sandbox && { sandbox }) })}`,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  });
}
