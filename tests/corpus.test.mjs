/** The corpus through the wasm module, which must give the verdicts that tests/corpus.rs gets natively. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cover } from "phasecast";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the wasm module gives every expected verdict", () => {
  const rows = read("corpus/expected.tsv").trim().split(/\r?\n/).slice(1);
  assert.equal(rows.length, 1418);
  for (const [file, on, expected, mustDecide] of rows.map((row) => row.split("\t"))) {
    const { verdict, witness } = cover(read(`corpus/${file}`), { on, timeout: mustDecide === "yes" ? 600 : 1 });
    if (mustDecide === "no" && verdict === "unknown") continue;
    assert.equal(verdict, expected, `${file} on ${on}`);
    assert.equal(witness !== undefined, expected === "coverable", `${file} on ${on}`);
  }
});
