/**
 * Runs the examples of README.md and docs/*.md, by the word on their fence:
 *
 * - `bcast`, `spec`, `minsky`, `json`: must read without error. `file=NAME` saves the text for the page's later examples.
 * - `json refutes="FILE OPTIONS"`: one argument of a certificate, or a list of them, which `phasecast verify` must accept.
 * - `console`: each `$ command` runs in a folder that holds examples/, and must print what follows it, in which `…`
 *   stands for any text. A command shown without output must only succeed.
 * - `js`: runs as a module, in which each `console.log(…); // text` must print that text.
 *
 * A `console` block that runs a program of scripts/lib/programs.mjs needs it. The Rust of docs/api.md is run by `cargo test`.
 * Other blocks are not run.
 */
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { needs } from "../scripts/lib/needs.mjs";
import { isProgram } from "../scripts/lib/programs.mjs";
import { root } from "../scripts/lib/shell.mjs";
import { bash, phasecast, scratch, succeeds } from "./command.mjs";

function assertShows(printed, shown) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const line = (text) => (text.trim() === "…" ? "(.*\\n)*" : `${text.split("…").map(literal).join(".*")}\\n`);
  const pattern = new RegExp(`^${shown.trimEnd().split("\n").map(line).join("")}$`);
  if (!pattern.test(`${printed.replace(/ +$/gm, "").trimEnd()}\n`)) assert.equal(printed, shown);
}

function readsAs(format) {
  return (text) => {
    const { status, stderr } = phasecast(`phases - --format ${format}`, text);
    assert.equal(status, 0, stderr);
  };
}

const RUNNERS = {
  json(text, cwd, refutes) {
    const json = JSON.parse(text);
    if (!refutes) return;
    const certificate = { format: "phasecast-certificate", version: 1, arguments: [json].flat() };
    fs.writeFileSync(join(cwd, "example.json"), JSON.stringify(certificate));
    succeeds(`phasecast verify ${refutes} example.json`, { cwd });
  },
  bcast: readsAs("bcast"),
  spec: readsAs("spec"),
  minsky: readsAs("minsky"),
  console(text, cwd) {
    assert(text.startsWith("$ "), "a console block starts with a command");
    for (const exchange of text.split(/^\$ /m).slice(1)) {
      const [, command, shown] = exchange.match(/^((?:.*\\\n)*.*)\n([\s\S]*)$/);
      const { status, stdout } = bash(`exec 2>&1; set -o pipefail; ${command}`, { cwd });
      if (shown.trim()) assertShows(stdout, shown);
      else assert.equal(status, 0, `${command}\n${stdout}`);
    }
  },
  js(text, cwd) {
    fs.writeFileSync(join(cwd, "example.mjs"), text);
    const stdout = succeeds("node example.mjs", { cwd });
    const shown = [...text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]);
    assertShows(stdout, shown.join("\n"));
  },
};

function workplace() {
  const folder = scratch();
  fs.cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  fs.mkdirSync(join(folder, "node_modules"));
  fs.symlinkSync(root, join(folder, "node_modules/phasecast"));
  return folder;
}

/** The examples of a page, with any kind of line ends. */
function examplesOf(page) {
  const markdown = page.replaceAll("\r\n", "\n");
  const blocks = [...markdown.matchAll(/^```(\w*)(?: file=(\S+))?(?: refutes="(.+)")?\n([\s\S]*?)^```$/gm)];
  return blocks
    .map(({ 1: kind, 2: file, 3: refutes, 4: text, index }) => ({
      kind,
      file,
      refutes,
      text,
      line: markdown.slice(0, index).split("\n").length,
    }))
    .filter(({ kind }) => RUNNERS[kind]);
}

const programsIn = (text) => [...text.matchAll(/(?:^\$|\||&&) (\S+)/gm)].map((match) => match[1]).filter(isProgram);

/** Whether the file of a link exists, and has the heading that its fragment names. */
function leadsSomewhere(page, link) {
  const [file, fragment] = link.split("#");
  const path = join(root, file ? join(dirname(page), file) : page);
  if (!fs.existsSync(path) || !fragment) return fs.existsSync(path);
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  return [...fs.readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].some((match) => slug(match[1]) === fragment);
}

const pages = ["README.md", ...fs.readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
for (const page of pages.filter((name) => name.endsWith(".md"))) {
  describe(page, () => {
    const [markdown, cwd] = [fs.readFileSync(join(root, page), "utf8"), workplace()];
    for (const { kind, file, refutes, text, line } of examplesOf(markdown)) {
      test(`the ${kind} example at line ${line}`, needs(...programsIn(text)), () => {
        if (file) fs.writeFileSync(join(cwd, file), text);
        RUNNERS[kind](text, cwd, refutes);
      });
    }
    test("its links lead somewhere", () => {
      const links = [...markdown.matchAll(/\]\(([^):]+)\)/g)].map((match) => match[1]);
      assert.deepEqual(
        links.filter((link) => !leadsSomewhere(page, link)),
        [],
      );
    });
  });
}

test("every example is found, also with the line ends of Windows", () => {
  const manual = pages.filter((name) => name.endsWith(".md")).map((page) => fs.readFileSync(join(root, page), "utf8"));
  const text = manual.join("\n");
  const fences = text.match(new RegExp(`^\\s*\`\`\`(${Object.keys(RUNNERS).join("|")})\\b`, "gm"));
  assert(fences.length >= 10, `only ${fences.length} examples`);
  assert.equal(examplesOf(text).length, fences.length);
  assert.deepEqual(examplesOf(text.replace(/\r?\n/g, "\r\n")), examplesOf(text));
});

test("a wrong example would be noticed", () => {
  const cwd = workplace();
  assert.throws(() => RUNNERS.bcast("q -> r"));
  assert.throws(() => RUNNERS.console("$ phasecast cover examples/figure-1.bcast\nuncoverable\n…\n", cwd));
  assert.throws(() => RUNNERS.console("$ phasecast cover missing.bcast\n", cwd));
  assert.throws(() => RUNNERS.js("console.log(1); // 2\n", cwd));
  const empty = '{"rule": "invariant", "on": "graphs", "counted": false, "states": [], "patterns": []}';
  assert.throws(() => RUNNERS.json(empty, cwd, "examples/figure-1.bcast"), /does not prove/);
  assert(
    leadsSomewhere("README.md", "#what-is-decided") && !leadsSomewhere("README.md", "docs/api.md#what-is-decided"),
  );
});
