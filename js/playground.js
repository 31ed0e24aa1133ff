#!/usr/bin/env node
// Serves the built playground. It uses Node alone, so that the package has no dependencies.

import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const SITE = fileURLToPath(new URL("../www/dist", import.meta.url));
/** Saved work belongs to an address, so the port should be the same every time. */
const USUAL_PORT = 4173;
const USAGE = `Serves the Phasecast playground until Ctrl-C.

Usage: phasecast-playground [--port PORT] [--host ADDRESS]

  --port PORT      by default ${USUAL_PORT}, or the next that is free; 0 is any
  --host ADDRESS   by default 127.0.0.1, which only this machine can reach`;

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".md": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

function readArguments() {
  try {
    const [text, flag] = /** @type {const} */ ([{ type: "string" }, { type: "boolean", short: "h" }]);
    return parseArgs({ options: { port: text, host: text, help: flag } }).values;
  } catch (error) {
    return refuse(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
}

/** The site's files by their paths in a URL. Nothing else can be asked for. A rebuild renames them. */
function siteFiles() {
  const names = readdirSync(SITE, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(SITE, name)).isFile());
  const paths = new Map(files.map((name) => [encodeURI(`/${name.replaceAll("\\", "/")}`), join(SITE, name)]));
  return paths.set("/", join(SITE, "index.html"));
}

/** @typedef {{ status: number, type?: string, body: string | Buffer }} Answer */

/** @type {Answer} */
const REBUILDING = { status: 503, body: "The playground is being built. Reload in a moment.\n" };

/**
 * @param {string} url
 * @returns {Promise<Answer>}
 */
async function answer(url) {
  const file = siteFiles().get(url.replace(/\?.*/, ""));
  if (!file) return { status: 404, body: "Not found\n" };
  return { status: 200, type: TYPES[extname(file)] ?? "application/octet-stream", body: await readFile(file) };
}

/**
 * @param {string} host
 * @param {number | undefined} chosenPort
 */
function serve(host, chosenPort) {
  if (!existsSync(join(SITE, "index.html"))) refuse("the playground is not built; run `npm run build`");
  const server = createServer(async ({ url = "" }, response) => {
    const { status, type = "text/plain", body } = await answer(url).catch(() => REBUILDING);
    response.writeHead(status, { "content-type": type, "cache-control": "no-cache" }).end(body);
  });
  let port = chosenPort ?? USUAL_PORT;
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code === "EADDRINUSE" && chosenPort === undefined) server.listen(++port, host);
    else refuse(`cannot serve on port ${port} of ${host}: ${error.message}`);
  });
  server.listen(port, host, () => {
    const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Phasecast is at http://${host.includes(":") ? `[${host}]` : host}:${bound.port}/ (Ctrl-C stops it)`);
  });
}

const { port, host = "127.0.0.1", help } = readArguments();
if (help) console.log(USAGE);
else if (port === undefined) serve(host, undefined);
else if (/^\d+$/.test(port) && Number(port) < 65536) serve(host, Number(port));
else refuse(`\`${port}\` is not a port: write a number from 0 to 65535`);
