/** The packed npm package, installed in a project outside the checkout, without rustup's tools on the PATH. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { before, test } from "node:test";
import { tool } from "../../scripts/lib/install.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { bash, ENV, scratch, succeeds } from "../command.mjs";

const cwd = scratch();
const PATH = process.env.PATH.split(delimiter).filter((folder) => !/cargo|rustup/.test(folder));
const place = { cwd, env: { ...ENV, PATH: PATH.join(delimiter) } };
const quoted = (words) => words.map((word) => `'${word}'`).join(" ");
const ASK = `import { cover } from "phasecast";
  console.log(cover("init q; target r; q -> s : !!a; q -> r : ?a", { on: "lines" }).verdict);`;

before(() => {
  succeeds(`npm pack --pack-destination '${cwd}'`, { cwd: root });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  succeeds("npm install --offline --no-audit --no-fund ./phasecast-*.tgz", place);
  writeFileSync(join(cwd, "ask.js"), ASK);
});

test("it answers in Node, and brings no other package", () => {
  assert.equal(succeeds("node ask.js", place), "coverable\n");
  assert.deepEqual(
    readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith(".")),
    ["phasecast"],
  );
});

test("it has types", () => {
  const check = `${quoted(tool("typescript", "tsc"))} --noEmit --strict --module nodenext ask.ts`;
  writeFileSync(join(cwd, "ask.ts"), ASK);
  succeeds(check, place);
  writeFileSync(join(cwd, "ask.ts"), ASK.replace(".verdict", ".verdikt"));
  assert.match(bash(check, place).stdout, /verdikt/);
});

test("a bundler takes it, with its wasm file", () => {
  writeFileSync(join(cwd, "index.html"), '<script type="module" src="./ask.js"></script>');
  succeeds(`${quoted(tool("vite"))} build`, place);
  assert(readdirSync(join(cwd, "dist/assets")).some((name) => name.endsWith(".wasm")));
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
