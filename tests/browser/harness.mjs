// @ts-nocheck: tests carry no types, and the benchmarks, which do, import this file.
/** Serves the built site under a sub-path and drives it in the system's Chromium. `npm run build` comes first. */
import assert from "node:assert/strict";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { locate, needPrograms } from "../../scripts/lib/programs.mjs";
import { serve } from "./server.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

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

export function launchChromium() {
  needPrograms("chromium");
  return chromium.launch({ executablePath: locate("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts a server and a browser. `problems` collects page errors, policy violations and foreign requests. */
export async function launch() {
  const site = Object.assign(await serve(), { problems: [] });
  const browser = await launchChromium();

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
      if (url.protocol.startsWith("http") && url.origin !== site.origin && url.pathname !== "/framed")
        site.problems.push(`requested ${url}`);
    });
    return context;
  }

  /**
   * Opens a page on a gallery `example` (its file name without extension), on a `text` with `on` and `step`, or at
   * `path` (query and fragment, or a whole address). It gets a profile of its own with the other options, unless `context` is given.
   * @param {Record<string, unknown>} [options]
   */
  async function open({ example, text, on = "graphs", step, path = "", context, ...options } = {}) {
    const page = await (context ?? (await profile(options))).newPage();
    const hash = example ? `#example=${example}` : text === undefined ? "" : fragment({ text, on, step });
    await page.goto(new URL(path, site.url) + hash);
    return page;
  }

  async function close() {
    await browser.close();
    site.stop();
  }

  return Object.assign(site, { browser, profile, open, close });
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
