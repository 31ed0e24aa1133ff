/** A CSS module gives `undefined` for a class that it lacks, which no type checker notices. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

const folder = join(root, "www/src");
const files = readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
const read = (file) => readFileSync(file, "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);

test("the classes that components take from a CSS module are just those that it defines", () => {
  const used = new Map(files.filter((file) => file.endsWith(".module.css")).map((file) => [file, new Set()]));
  for (const file of files.filter((file) => /\.tsx?$/.test(file))) {
    for (const [, name, path] of read(file).matchAll(/^import (\w+) from "(.*\.module\.css)"/gm)) {
      for (const taken of all(read(file), new RegExp(`\\b${name}\\.(\\w+)`, "g")))
        used.get(join(dirname(file), path)).add(taken);
    }
  }
  assert(used.size >= 10);
  for (const [file, taken] of used) {
    const defined = new Set(all(read(file).replace(/\/\*.*?\*\/|:global\(.*?\)/gs, ""), /\.([a-z]\w*)/g));
    assert.deepEqual([...taken].sort(), [...defined].sort(), file);
  }
});

test("only ui/styles and the drawings have global style sheets", () => {
  const global = files.filter((file) => /(?<!\.module)\.css$/.test(file));
  assert.deepEqual(
    global.filter((file) => !["ui/styles", "draw"].some((it) => file.startsWith(join(folder, it)))),
    [],
  );
});
