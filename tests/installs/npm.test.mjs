/** The npm package, packed in a fresh checkout and installed in another project, without rustup's tools on the PATH. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { before, test } from "node:test";
import { build, createServer, preview } from "vite";
import { tool } from "../../scripts/lib/install.mjs";
import { needs } from "../../scripts/lib/needs.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { launchChromium } from "../browser/harness.mjs";
import { bash, ENV, scratch, succeeds } from "../command.mjs";
import { freshCheckout } from "./checkout.mjs";

const cwd = scratch();
const PATH = process.env.PATH.split(delimiter).filter((folder) => !/cargo|rustup/.test(folder));
const place = { cwd, env: { ...ENV, PATH: PATH.join(delimiter) } };
const quoted = (words) => words.map((word) => `'${word}'`).join(" ");
const ASK = `import { cover } from "phasecast";
  console.log(cover("init q; target r; q -> s : !!a; q -> r : ?a", { on: "lines" }).verdict);`;
const installed = (path) => readFileSync(join(cwd, "node_modules/phasecast", path), "utf8");

let packed;
before(() => {
  const pack = `npm pack --json --prefer-offline --pack-destination '${cwd}'`;
  packed = succeeds(pack, { ...place, cwd: freshCheckout() });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  succeeds("npm install --offline --no-audit --no-fund ./phasecast-*.tgz", place);
  writeFileSync(join(cwd, "ask.js"), ASK);
});

test("npm pack --json prints nothing but its list, which has the site", () => {
  const [{ files }] = JSON.parse(packed);
  assert(files.some(({ path }) => path === "www/dist/index.html"));
});

test("it answers in Node, and brings no other package", () => {
  assert.equal(succeeds("node ask.js", place), "coverable\n");
  assert.deepEqual(
    readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith(".")),
    ["phasecast"],
  );
});

const ASK_LATER = `import { load } from "phasecast/worker";
  export const verdict = (await load()).cover("init q; target r; q -> r : tau").verdict;`;

test("the entry for workers also answers in Node", () => {
  writeFileSync(join(cwd, "later.js"), `${ASK_LATER} console.log(verdict);`);
  assert.equal(succeeds("node later.js", place), "coverable\n");
});

test("both entries have types, which need no DOM library", () => {
  const check = `${quoted(tool("typescript", "tsc"))} --noEmit --strict --module nodenext --lib es2022 ask.ts later.ts`;
  const write = (field) => {
    const ask = `declare const console: { log(text: string): void }; ${ASK}`;
    writeFileSync(join(cwd, "ask.ts"), ask.replace(".verdict", field));
    writeFileSync(join(cwd, "later.ts"), ASK_LATER.replace(".verdict", field));
  };
  write(".verdict");
  succeeds(check, place);
  write(".verdikt");
  assert.match(bash(check, place).stdout, /^ask\.ts.*verdikt.*\nlater\.ts.*verdikt/);
});

test("a bundler takes it, with its wasm file", () => {
  writeFileSync(join(cwd, "index.html"), '<script type="module" src="./ask.js"></script>');
  succeeds(`${quoted(tool("vite"))} build`, place);
  assert(readdirSync(join(cwd, "dist/assets")).some((name) => name.endsWith(".wasm")));
});

test(
  "the manual's worker answers its first message, in Vite's build and its dev server",
  needs("chromium"),
  async (t) => {
    const app = join(cwd, "app");
    const [, solver] = /```ts\n(\/\/ solver\.js.*?)```/s.exec(readFileSync(join(root, "docs/api.md"), "utf8"));
    mkdirSync(app);
    writeFileSync(join(app, "solver.js"), solver);
    writeFileSync(
      join(app, "index.html"),
      `<body><script type="module">
      const worker = ${/new Worker.*/.exec(solver)[0]};
      const show = (text) => document.body.append(Object.assign(document.createElement("output"), { textContent: text }));
      worker.onmessage = ({ data }) => show(data.verdict);
      worker.onerror = ({ message }) => show(message ?? "the worker did not start");
      worker.postMessage({ text: "init q; target r; q -> s : !!a; q -> r : ?a", question: { on: "lines" } });
    </script>`,
    );
    const browser = await launchChromium();
    t.after(() => browser.close());
    const address = { host: "127.0.0.1", port: 0 };
    const config = { root: app, configFile: false, logLevel: "error", server: address, preview: address };
    const starts = {
      build: () => build(config).then(() => preview(config)),
      "dev server": async () => (await createServer(config)).listen(),
    };
    for (const [name, start] of Object.entries(starts)) {
      const server = await start();
      t.after(() => server.close());
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      assert.equal(await page.locator("output").textContent({ timeout: 60_000 }), "coverable", name);
      await page.close();
    }
  },
);

test("the site names the licences of its crates, its fonts and its service worker", () => {
  const [site, single] = [installed("www/dist/third-party.md"), installed("www/dist/phasecast.html")];
  const workbox = [...installed("www/dist/sw.js").matchAll(/workbox:([\w-]+):/g)].map(([, part]) => `workbox-${part}`);
  assert(workbox.length > 0);
  for (const name of ["preact", "serde", "@fontsource/ibm-plex-mono", ...workbox]) {
    for (const text of [site, single]) assert(text.includes(`\n## ${name} - `), name);
  }
  assert(site.endsWith(installed("js/third-party.md")));
});

test("its command serves the playground, also after a rebuild, and nothing else", async (t) => {
  const server = spawn(join(cwd, "node_modules/.bin/phasecast-playground"), ["--port", "0"], place);
  t.after(() => server.kill());
  const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
  const page = await (await fetch(address)).text();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
  assert.equal((await fetch(new URL(script, address))).headers.get("content-type"), "text/javascript");
  assert.equal((await fetch(`${address}package.json`)).status, 404);
  const rebuilt = join(cwd, "node_modules/phasecast/www/dist");
  rmSync(rebuilt, { recursive: true });
  assert.equal((await fetch(address)).status, 503);
  mkdirSync(rebuilt);
  writeFileSync(join(rebuilt, "renamed.js"), "rebuilt");
  assert.equal(await (await fetch(`${address}renamed.js`)).text(), "rebuilt");
});
