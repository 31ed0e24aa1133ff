/** Goals and constants reach the reader from the command and from the package alike. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { check, convert, cover, phases } from "phasecast";
import { phasecast } from "./command.mjs";

const COLOURS = readFileSync(new URL("../examples/radio-colouring.bcast", import.meta.url), "utf8");

test("the option `set` gives a constant another value", () => {
  assert.equal(cover(COLOURS, { on: "lines" }).verdict, "uncoverable");
  assert.equal(cover(COLOURS, { on: "lines", set: { N: 2 } }).verdict, "coverable");
  assert.equal(phases(COLOURS, { set: { Colour: "{red, green}" } }).states.length, 6);
  assert.equal(
    convert(COLOURS, { to: "bcast", set: { N: 2 } }),
    phasecast("convert - --to bcast --set N=2", COLOURS).stdout,
  );
  assert.match(check(COLOURS, { set: { N: "two" } })[0].message, /^in the value given for `N`/);
  assert.throws(() => cover(COLOURS, { set: { n: 2 } }), /did you mean `N`/);
  assert.throws(() => cover(COLOURS, { set: { N: 2.5 } }), /`2.5` is no value/);
  for (const set of ["N=2", new Map([["N", 2]])]) assert.throws(() => cover(COLOURS, { set }), /must be an object/);
});

test("a goal repeated in --target is told that a comma means or", () => {
  const { stderr } = phasecast("cover - --target crit,crit", "init idle; idle -> crit : tau");
  assert.match(stderr, /^warning: .*`crit & crit`/);
});
