/** The drawings stand on their own: their modules import no circle, and their styles reach nothing else. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const DRAW = fileURLToPath(new URL("../../www/src/draw", import.meta.url));
const files = (pattern) =>
  readdirSync(DRAW, { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(DRAW, file));

test("no module of the drawings imports itself through others, not even for a type", () => {
  const imports = new Map(
    files(/\.tsx?$/).map((file) => [
      file,
      [...readFileSync(file, "utf8").matchAll(/from "(\.[^"]+\.tsx?)"/g)].map(([, path]) => join(dirname(file), path)),
    ]),
  );
  assert.ok(imports.size > 50);
  const done = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path, file].join(" imports "));
    if (!done.has(file)) for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
});

test("every rule of the drawings' styles names a class of theirs, and no other class", () => {
  const selectors = files(/(?<!tokens)\.css$/).flatMap((file) => {
    const css = readFileSync(file, "utf8").replace(/\/\*.*?\*\//gs, "");
    return [...css.matchAll(/([^{};]+)\{/g)].map(([, head]) => head.trim()).filter((head) => !/^(@|\d)/.test(head));
  });
  assert.ok(selectors.length > 50);
  const foreign = (selector) => !selector.includes(".draw") || /\.(?!draw)[a-z]/.test(selector);
  assert.deepEqual(selectors.filter(foreign), []);
});
