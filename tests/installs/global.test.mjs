/** npm's commands in a fresh checkout, where `prepare` must first install the packages and build the site. */
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { scratch, succeeds } from "../command.mjs";

function checkout() {
  const cwd = scratch();
  const filter = (path) => !/^(\.git|node_modules|target|www.dist)$/.test(relative(root, path));
  cpSync(root, cwd, { recursive: true, filter });
  return cwd;
}

test("npm install -g . gives the command and its site", () => {
  const [cwd, prefix] = [checkout(), scratch()];
  succeeds(`npm install --global --prefix '${prefix}' --prefer-offline --no-audit --no-fund .`, { cwd });
  assert.match(succeeds("bin/phasecast-playground --help", { cwd: prefix }), /^Serves/);
  assert(existsSync(join(prefix, "lib/node_modules/phasecast/www/dist/index.html")));
});

test("npm pack --dry-run --json lists the site", () => {
  const [{ files }] = JSON.parse(succeeds("npm pack --dry-run --json --prefer-offline", { cwd: checkout() }));
  assert(files.some(({ path }) => path === "www/dist/index.html"));
});
