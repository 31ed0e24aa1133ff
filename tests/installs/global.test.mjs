/** A global install from a fresh checkout, where `prepare` must first install the packages and build the site. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratch, succeeds } from "../command.mjs";
import { freshCheckout } from "./checkout.mjs";

test("npm install -g . gives the command and its site", () => {
  const [cwd, prefix] = [freshCheckout(), scratch()];
  succeeds(`npm install --global --prefix '${prefix}' --prefer-offline --no-audit --no-fund .`, { cwd });
  assert.match(succeeds("bin/phasecast-playground --help", { cwd: prefix }), /^Serves/);
  assert(existsSync(join(prefix, "lib/node_modules/phasecast/www/dist/index.html")));
});
