/** `phasecast grade`, and what the shipped lessons say. */
import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { root } from "../scripts/lib/shell.mjs";
import { bash, phasecast, scratch } from "./command.mjs";
import { ELECTION, FROZEN, frozen, SAFE_LOCK, shipped } from "./lessons/samples.mjs";

const ANSWERS = JSON.parse(frozen("hello.answers.json"));
const LINK = frozen("answers-link.txt").trim();

/** Runs `phasecast grade WORDS` in a folder with the frozen lesson as `lesson`, and with `files`. */
function grade(words, files = {}) {
  const cwd = scratch();
  for (const [name, content] of Object.entries({ lesson: frozen("hello.lesson.json"), ...files })) {
    writeFileSync(join(cwd, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return bash(`phasecast grade ${words}`, { cwd });
}

const gradesIn = ({ stdout }) => JSON.parse(stdout).submissions.map(({ marks }) => marks.map(({ grade }) => grade));
const ZOE = ["wrong", "right", "right"];

test("the files and links of version 1 are marked", () => {
  for (const lesson of ["hello.lesson.json", "lesson-link.txt", '"$(cat lesson-link.txt)"']) {
    const run = bash(`phasecast grade ${lesson} hello.answers.json answers-link.txt ${LINK} --json`, { cwd: FROZEN });
    assert.deepEqual([run.status, gradesIn(run)], [0, [ZOE, ZOE, ZOE]]);
  }
});

test("the table has a row for each student, and --explain gives the reasons", () => {
  const { stdout } = grade("lesson zoe idle --explain", {
    zoe: ANSWERS,
    idle: { ...ANSWERS, name: "Max", attempts: [] },
  });
  assert.deepEqual(stdout.split("\n").slice(0, 5), [
    "name  page 2   page 3   page 4   right   from",
    "Zoë   wrong    right    right    2 of 3  zoe",
    "Max   missing  missing  missing  0 of 3  idle",
    "",
    "Zoë (zoe)",
  ]);
  assert.match(stdout, /^ {2}page 2: .*\bdone\b/m);
});

test("only the teacher's copy counts, in whatever order its pages are", () => {
  const eased = { ...ANSWERS, pages: ANSWERS.pages.map((page) => ({ ...page, on: "line:2" })) };
  assert.deepEqual(gradesIn(grade("lesson eased --json", { eased })), [ZOE]);
  const lesson = JSON.parse(frozen("hello.lesson.json"));
  lesson.pages.reverse();
  assert.deepEqual(gradesIn(grade("lesson zoe --json", { lesson, zoe: ANSWERS })), [ZOE.toReversed()]);
});

test("links are found in a mail, wrapped and quoted, and files may come from Notepad", () => {
  const mail = `Here is mine: ${LINK.replace(/.{60}/g, "$&\r\n> ")}\nRegards\n${LINK}\n${LINK}.`;
  const notepad = Buffer.from(`\ufeff${frozen("hello.answers.json").replaceAll("\n", "\r\n")}`, "utf16le");
  assert.deepEqual(gradesIn(grade("lesson mail notepad --json", { mail, notepad })), [ZOE, ZOE, ZOE, ZOE]);
});

test("names stay text in a spreadsheet and on a terminal", () => {
  const names = ["=1+1", " +1", "-2", "@a", "\t=x", "007", 'A, "B"\r\n=C', "\x1b[2JD\u202e"];
  const files = Object.fromEntries(names.map((name, index) => [`s${index}`, { ...ANSWERS, name }]));
  const rows = grade("lesson s? --csv", files).stdout.split("\r\n");
  assert.equal(rows[0], 'name,"page 2: Alone","page 3: By hand","page 4: Silence",right,from');
  assert.deepEqual(
    rows.slice(1, -1).map((row) => row.replace(/,wrong,right,right,2,"s\d"$/, "")),
    [`"'=1+1"`, `"'+1"`, `"'-2"`, `"'@a"`, `"'=x"`, `"'007"`, '"A, ""B""  =C"', `"'[2JD"`],
  );
  const table = grade("lesson s?", files).stdout;
  assert.equal(table.split("\n").length, names.length + 2);
  assert(!table.includes("\x1b") && !table.includes("\u202e"));
});

test("a submission that cannot be read is named, and the others are marked", () => {
  for (const [bad, why] of [
    [LINK.slice(0, -12), /cut off or damaged/],
    [LINK.replace("#v1", "#v2"), /newer Phasecast/],
    ["init q", /neither/],
    ["{", /not valid JSON/],
    [{ ...ANSWERS, version: 2 }, /newer Phasecast/],
    [frozen("hello.lesson.json"), /no answers/],
    [{ ...ANSWERS, title: "Other", attempts: [{ page: "x" }] }, /another lesson/],
    [{ ...ANSWERS, attempts: [{ page: "alone", guess: "perhaps" }] }, /page 2: .*perhaps/],
  ]) {
    const run = grade("lesson bad zoe --json", { bad, zoe: ANSWERS });
    assert.deepEqual([run.status, gradesIn(run)], [2, [[], ZOE]]);
    assert.match(run.stderr, new RegExp(`bad: .*${why.source}`));
  }
});

test("a fault in the teacher's copy stops the marking, with its page", () => {
  const changed = (from, to) => frozen("hello.lesson.json").replace(from, to);
  for (const [lesson, why] of [
    [changed('"sent -- done"', '"sent -- dne"'), /page 3: .*dne/],
    [changed('"id": "hand"', '"id": "alone"'), /pages 2 and 3/],
    [ANSWERS, /own copy/],
    [shipped("tour"), /no exercise/],
  ]) {
    const { status, stdout, stderr } = grade("lesson zoe", { lesson, zoe: ANSWERS });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, why);
  }
});

describe("the shipped lessons", () => {
  const [yes, no] = ["coverable", "uncoverable"];
  const SAID = {
    locks: [yes, no, yes, yes, yes],
    paper: [yes, yes, no, yes, yes, yes, yes, yes, no, yes, no, yes, yes, yes],
    tour: [yes, yes, no, yes, yes, yes, no],
  };
  const cover = (text, on) => JSON.parse(phasecast(`cover - --on ${on} --json`, text).stdout);

  for (const name of readdirSync(join(root, "lessons")).map((file) => file.replace(".lesson.json", ""))) {
    test(`${name} has the verdicts that its words rely on`, () => {
      const asking = shipped(name).pages.filter(({ text }) => text.some((line) => line.startsWith("target")));
      assert.deepEqual(
        asking.map(({ text, on }) => cover(text.join("\n"), on).verdict),
        SAID[name],
      );
    });
  }

  test("every exercise on locks can be solved, and none is solved as it is given", () => {
    const lesson = shipped("locks");
    const run = (page) => cover(lesson.pages[page].text.join("\n"), lesson.pages[page].on).witness;
    const solved = [{ guess: no }, { run: run(2) }, { run: run(3) }, { text: SAFE_LOCK }, { text: ELECTION }];
    const given = [{ guess: yes }, { run: { ...run(2), steps: [] } }, { run: run(2) }, ...lesson.pages.slice(4)];
    const submission = (work) => ({
      ...lesson,
      attempts: work.map((one, at) => ({ ...one, page: lesson.pages[at + 1].id })),
    });
    const marked = grade("lesson solved given --json", {
      lesson,
      solved: submission(solved),
      given: submission(given),
    });
    assert.deepEqual(gradesIn(marked), [Array(5).fill("right"), Array(5).fill("wrong")]);
  });
});
