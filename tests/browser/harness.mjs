// @ts-nocheck: tests carry no types, and the benchmarks, which do, import this file.
/** Serves the built site under a sub-path and drives it in the system's Chromium. `npm run build` comes first. */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { locate, needPrograms } from "../../scripts/lib/programs.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const SUB_PATH = "/some/course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The fragment of a share link. Written apart from the page's encoder, from the format in docs/playground.md. */
export function fragment(snapshot) {
  const base64 = gzipSync(JSON.stringify(snapshot)).toString("base64").replaceAll("=", "");
  return `#v1${base64.replace(/[Z+/]/g, (c) => ({ Z: "Za", "+": "Zb", "/": "Zc" })[c])}`;
}

/** Waits for the verdict on the present text, and returns it. */
export const verdict = (page) => page.locator("[data-verdict]").getAttribute("data-verdict");

export const editor = (page) => page.getByRole("textbox", { name: "Protocol text" });

/** The lines that the editor shows: the whole text, if it is short. */
export async function getText(page) {
  await editor(page).waitFor();
  return (await editor(page).locator(".cm-line").allTextContents()).join("\n");
}

/** Replaces the text, as selecting all and pasting does. */
export async function setText(page, text) {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Starts a server and a browser. `problems` collects page errors, policy violations and foreign requests. */
export async function launch() {
  needPrograms("chromium");
  const site = { problems: [], rewrite: (_file, body) => body };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = pathname.slice(SUB_PATH.length) || "index.html";
    try {
      assert(pathname.startsWith(SUB_PATH));
      const body = site.rewrite(file, await readFile(join(ROOT, "www/dist", file)));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch({
    executablePath: locate("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });

  /** A fresh browser profile, with motion reduced (so that nothing plays by itself) and no service worker. */
  async function profile(options = {}) {
    const context = await browser.newContext({
      ...DESKTOP,
      reducedMotion: "reduce",
      serviceWorkers: "block",
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(60_000);
    context.on("weberror", (error) => site.problems.push(error.error().stack));
    context.on("console", (line) => /Content.Security.Policy/.test(line.text()) && site.problems.push(line.text()));
    context.on("request", (request) => {
      const url = new URL(request.url());
      if (url.protocol.startsWith("http") && url.origin !== origin) site.problems.push(`requested ${url}`);
    });
    return context;
  }

  /**
   * Opens a page on a gallery `example` (its file name without extension), on a `text` with `on` and `step`, or at
   * `path` (query and fragment). It gets a profile of its own with the other options, unless `context` is given.
   * @param {Record<string, unknown>} [options]
   */
  async function open({ example, text, on = "graphs", step, path = "", context, ...options } = {}) {
    const page = await (context ?? (await profile(options))).newPage();
    const hash = example ? `#example=${example}` : text === undefined ? "" : fragment({ text, on, step });
    await page.goto(site.url + path + hash);
    return page;
  }

  async function close() {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }

  return Object.assign(site, { url: origin + SUB_PATH, browser, profile, open, close });
}

/**
 * One site for a test file. `open(t, options)` gives a page that closes with the test `t`, and fails the test on any
 * of the site's `problems`.
 */
export function useSite() {
  let site;
  before(async () => {
    site = await launch();
  });
  after(() => site.close());
  return {
    site: () => site,
    async open(t, options) {
      const page = await site.open(options);
      t.after(async () => {
        await page.context().close();
        assert.deepEqual(site.problems.splice(0), []);
      });
      return page;
    },
  };
}
