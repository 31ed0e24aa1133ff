/** What earlier releases read and printed. The files of tests/fixtures/ must never change: add a folder instead. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { convert, replay } from "phasecast";
import { root } from "../scripts/lib/shell.mjs";
import { bash } from "./command.mjs";

/** These keep their values. Wording, methods and the choice of witness may improve. */
const FIXED = ["verdict", "on", "target", "limit", "configurations", "covered", "syntactic", "behavioural", "phases"];

/** Every field of `old` is still there, with its type. The first item of a list stands for all. */
function assertExtends(now, old, path) {
  assert.equal(Array.isArray(now) ? "list" : typeof now, Array.isArray(old) ? "list" : typeof old, path);
  if (typeof old !== "object" || old === null) return;
  const keys = Array.isArray(old) ? [0].filter(() => old.length > 0 && now.length > 0) : Object.keys(old);
  for (const key of keys) assertExtends(now[key], old[key], `${path}.${key}`);
}

for (const version of readdirSync(join(root, "tests/fixtures"))) {
  const cwd = join(root, "tests/fixtures", version);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  describe(version, () => {
    for (const { command, status, output } of JSON.parse(read("commands.json"))) {
      test(command, () => {
        const run = bash(`phasecast ${command}`, { cwd });
        const now = JSON.parse(run.stdout);
        assert.equal(run.status, status);
        assertExtends(now, output, "output");
        for (const key of FIXED.filter((name) => name in output)) assert.deepEqual(now[key], output[key], key);
      });
    }

    test("a protocol opens whole", () => {
      const tidy = (name) => convert(read(name), { to: "bcast" });
      assert.equal(tidy("everything.bcast"), tidy("everything.tidied.txt"));
      for (const kept of ["lonely", "-20, 40", "apart", "100, -5", "except {quiet}", '"say \\"hi\\""', '"far end"']) {
        assert(tidy("everything.bcast").includes(kept), kept);
      }
    });

    test("a saved witness replays", () => {
      const { witness } = JSON.parse(read("saved-answer.json"));
      assert.equal(replay(read("everything.bcast"), witness).coveredAt, witness.steps.length);
    });
  });
}

test("a lost or changed field would be noticed", () => {
  assertExtends({ a: [{ b: 1, c: 2 }] }, { a: [{ b: 0 }] }, "");
  assert.throws(() => assertExtends({ a: [{ c: 2 }] }, { a: [{ b: 0 }] }, ""));
  assert.throws(() => assertExtends({ a: "1" }, { a: 1 }, ""));
});
