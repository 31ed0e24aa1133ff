/** The corpus through the wasm module, which must give the verdicts that tests/corpus.rs gets natively. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cover } from "phasecast";

const read = (path) => readFileSync(new URL(`corpus/${path}`, import.meta.url), "utf8");
const rowsOf = (path) => read(path).trim().split(/\r?\n/).slice(1);
const open = rowsOf("open.tsv");

for (const [folder, decided] of [
  ["", 1416],
  ["goals/", 1411],
  ["guards/", 767],
  ["ends/", 476],
  ["forever/", 538],
  ["textbook/", 152],
]) {
  test(`the wasm module gives every verdict of corpus/${folder}expected.tsv`, () => {
    const rows = rowsOf(`${folder}expected.tsv`).filter((row) => !open.includes(row));
    assert.equal(rows.length, decided);
    for (const [file, on, expected] of rows.map((row) => row.split("\t"))) {
      const { verdict, witness, checked } = cover(read(folder + file), { on, timeout: 600 });
      assert.equal(verdict, expected, `${file} on ${on}`);
      assert(expected === "coverable" ? witness : checked, `${file} on ${on}`);
    }
  });
}
