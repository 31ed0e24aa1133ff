/** The main journeys in Firefox and WebKit. tests/browser has them, and much more, in Chromium. */
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { needs } from "../../scripts/lib/needs.mjs";
import { DESKTOP, fragment, ROOT } from "../browser/harness.mjs";
import { serve } from "../browser/server.mjs";
import { HELLO, SILENT } from "../browser/steps.mjs";
import { startFirefox } from "./firefox.mjs";
import { userOf } from "./user.mjs";
import { startWebKit } from "./webkit.mjs";

const onDisk = (name) => pathToFileURL(join(ROOT, "www/dist", name)).href;
const hello = fragment({ text: HELLO, on: "lines", step: 0 });

const JOURNEYS = {
  async "write a protocol, get its verdict, undo, and find it again after a reload"(user, site) {
    await user.open(site.url + hello);
    await user.seeVerdict("coverable");
    await user.write("init a\ntarget z\na -> z : ?m");
    await user.seeVerdict("uncoverable");
    await user.type("\na -> b : !!m");
    await user.seeVerdict("coverable");
    await user.click("Undo");
    await user.until("the last line is undone", () => !document.getElementById("app").textContent.includes("!!m"));
    await user.click("Redo");
    await user.seeElement("[data-state-name=b]");
    await user.open(site.url);
    await user.see("a -> b : !!m");
  },
  async "step through a witness, and share that step"(user, site) {
    await user.open(site.url + hello);
    await user.seeStep(0);
    await user.click("Next step");
    await user.seeElement("[data-node][data-state=done]");
    await user.click("Share");
    const link = await user.until("there is a link", () => document.querySelector("dialog input[readonly]")?.value);
    await user.open(link);
    await user.seeStep(1);
  },
  async "rename a state in the drawing"(user, site) {
    await user.open(site.url + hello);
    await user.seeVerdict("coverable");
    await user.click("sent", 2);
    await user.until("it asks for the name", () => document.activeElement.value === "sent");
    await user.type("spoke\n");
    await user.see("start -> spoke : !!hello");
  },
  async "export the automaton"(user, site) {
    await user.open(site.url + hello);
    await user.seeVerdict("coverable");
    await user.click("More");
    await user.click("Export");
    assert.match((await user.download("Automaton as SVG")).text, /<svg /);
    assert.match((await user.download("Automaton as PNG")).text, /^.PNG/);
    assert.match((await user.download("Automaton as TikZ")).text, /tikzpicture/);
  },
  async "open the longest link that the page makes"(user, site) {
    const link = fragment({ text: SILENT, padding: randomBytes(700_000).toString("base64") });
    assert(link.length > 950_000 && link.length <= 1_000_000, `${link.length} characters`);
    await user.open(site.url + link);
    await user.seeVerdict("uncoverable");
  },
  async "open the site from a disk, and go on in the one file"(user) {
    await user.open(onDisk("index.html") + hello);
    await user.see("opened from a disk");
    await user.click("Open the one-file playground");
    await user.seeVerdict("coverable");
    await user.write("init a\ntarget z\na -> z : ?m");
    await user.seeVerdict("uncoverable");
  },
  async "open the site again when its host is down"(user, site, t) {
    await user.open(site.url);
    await user.until("the site is cached", () => navigator.serviceWorker.controller?.state === "activated");
    t.mock.method(site, "rewrite", () => assert.fail("the host is down"));
    await user.open(`${site.url}#example=quorum`);
    await user.seeVerdict("coverable");
  },
};

for (const [name, start, programs] of [
  ["Firefox", startFirefox, ["firefox"]],
  ["WebKit", startWebKit, ["WebKitWebDriver", "xvfb-run"]],
]) {
  describe(name, needs(...programs), () => {
    let [site, user] = [];
    before(async () => {
      site = await serve();
      user = userOf(await start(DESKTOP.viewport));
    });
    after(async () => {
      site.stop();
      await user?.close();
    });
    for (const [journey, go] of Object.entries(JOURNEYS)) test(`${name}: ${journey}`, (t) => go(user, site, t));
  });
}
