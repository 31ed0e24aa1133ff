/** The scripts on a machine that lacks programs, and what the package asks of Node. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cratesInModule } from "../scripts/lib/licences.mjs";
import { needs } from "../scripts/lib/needs.mjs";
import { howToGet } from "../scripts/lib/programs.mjs";
import { output, root } from "../scripts/lib/shell.mjs";

/** Runs Node where no other program can be found, apt included. */
const bare = (args, env) =>
  spawnSync(process.execPath, args, { cwd: root, env: { PATH: "", ...env }, encoding: "utf8" });
const ASK = ["--input-type=module", "-e", 'console.log((await import("./scripts/lib/needs.mjs")).needs("spin").skip)'];

test("a missing program skips its tests and is listed, and the other parts run", () => {
  const { status, stdout } = bare(["scripts/test.mjs", "rust"]);
  assert.match(stdout, /skipped rust.*\n\nSome tests did not run\. They need:\n {2}cargo: install Rust/);
  assert.equal(status, 0);
  assert.match(bare(ASK).stdout, /^needs spin: .* install spin/);
  const lint = bare(["scripts/lint.mjs", "rustfmt", "clippy"]);
  assert.match(lint.stdout, /FAILED +rustfmt.*\nFAILED +clippy/);
  assert.match(lint.stderr, /^This needs:\n {2}cargo: install Rust/);
});

test("with CI=true a missing program is a failure", () => {
  assert.equal(bare(["scripts/test.mjs", "rust"], { CI: "true" }).status, 1);
  assert.match(bare(ASK, { CI: "true" }).stderr, /no test is skipped, and one needs spin/);
});

test("the npm that installs the packages takes over how to reach them, but not `--dry-run`", () => {
  const script = 'console.log(...Object.keys((await import("./scripts/lib/install.mjs")).withoutOuterSettings()))';
  const outer = { npm_config_dry_run: "true", npm_config_prefer_offline: "true" };
  assert.equal(bare(["--input-type=module", "-e", script], outer).stdout, "npm_config_dry_run\n");
});

test("js/third-party.md names just the crates of the wasm module", needs("cargo"), () => {
  const entries = readFileSync(join(root, "js/third-party.md"), "utf8").matchAll(/^## (\S+) - (\S+)/gm);
  const named = [...entries].map(([, name, version]) => `${name} v${version}`);
  assert.deepEqual(named, cratesInModule(), "Run `npm run wasm`, which writes it.");
});

const inGit = { skip: !existsSync(join(root, ".git")) && "this is no Git checkout" };
test("a checkout on Windows has the line ends that bash needs", inGit, () => {
  const checkedOut = ["-c", "core.autocrlf=true", "cat-file", "--filters", "HEAD:.ci/run"];
  assert.match(output(["git", ...checkedOut]), /^#!\/usr\/bin\/env bash\n[^\r]+$/);
});

test("the advice fits the system", () => {
  assert.equal(howToGet("dot", "darwin"), "dot: brew install graphviz");
  assert.match(howToGet("dot", "linux"), /sudo apt-get install graphviz$/);
});

test("`engines` admits the versions of Node that the locked bundler does", () => {
  const read = (name) => JSON.parse(readFileSync(join(root, name), "utf8"));
  const { packages } = read("package-lock.json");
  for (const name of ["vite", "rolldown"]) {
    assert.equal(read("package.json").engines.node, packages[`node_modules/${name}`].engines.node);
  }
});
