/** The packaged crate, installed outside the checkout. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../../scripts/lib/needs.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { scratch, succeeds } from "../command.mjs";

test("cargo install gives a working command", needs("cargo"), () => {
  const cwd = scratch();
  succeeds(`cargo package --allow-dirty --no-verify --package phasecast --target-dir '${cwd}'`, { cwd: root });
  // A folder of its own inside target/ keeps the dependencies compiled from one run to the next.
  const cache = join(root, "target/installed");
  succeeds(
    `tar xzf package/phasecast-*.crate && CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0 \
      cargo install --locked --debug --path phasecast-*/ --root . --target-dir '${cache}'`,
    { cwd },
  );
  assert.match(succeeds("bin/phasecast cover phasecast-*/examples/figure-1.bcast", { cwd }), /^coverable\n/);
  assert.match(succeeds("bin/phasecast --help", { cwd }), /Examples:/);
});
