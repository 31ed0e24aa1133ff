/** The lessons that come with the page: what their words rely on, and that their exercises need real work. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { root } from "../scripts/lib/shell.mjs";
import { phasecast } from "./command.mjs";
import { ELECTION, FAIR_DINNER, SAFE_LOCK, shipped, WITH_RULES } from "./lessons/samples.mjs";

const [yes, no] = ["coverable", "uncoverable"];
const SAID = {
  guards: [yes, no, no, yes, yes, yes, yes, yes, yes],
  locks: [yes, no, yes, yes, yes],
  paper: [yes, yes, no, yes, yes, yes, yes, yes, no, yes, yes, no, yes, yes, yes, yes],
  tour: [yes, yes, no, yes, yes, yes, no],
};

const cover = (text, on) => JSON.parse(phasecast(`cover - --on ${on} --json`, text).stdout);
const textOf = ({ text }) => text.join("\n");
const runOf = (page) => cover(textOf(page), page.on).witness;
const titled = (name, words) => shipped(name).pages.find(({ title }) => title.includes(words));

/** The marks of `attempts`, which are given by the ids of their exercises. */
function marksOf(file, attempts) {
  const work = {
    ...JSON.parse(readFileSync(file, "utf8")),
    attempts: Object.entries(attempts).map(([page, attempt]) => ({ page, ...attempt })),
  };
  const { stdout, stderr } = phasecast(`grade ${relative(root, file)} - --json`, JSON.stringify(work));
  assert.equal(stderr, "", "the teacher's copy has no weakness");
  return JSON.parse(stdout).submissions[0].marks.filter(({ grade }) => grade !== "missing");
}
const fileOf = (name) => join(root, "lessons", `${name}.lesson.json`);
const gradesOf = (name, attempts) => marksOf(fileOf(name), attempts).map(({ grade }) => grade);

for (const name of readdirSync(join(root, "lessons")).map((file) => file.replace(".lesson.json", ""))) {
  test(`${name} has the verdicts that its words rely on`, () => {
    const asking = shipped(name).pages.filter(({ text }) => text.some((line) => line.startsWith("target")));
    assert.deepEqual(
      asking.map((page) => cover(textOf(page), page.on).verdict),
      SAID[name],
    );
  });
}

test("what a page tells the reader to try has the effect that it says", () => {
  for (const [page, on, verdict, from = "", to = ""] of [
    [titled("paper", "topology matters"), "cliques", no],
    [titled("paper", "still listen"), "graphs", yes, "q5 -> p : ?m"],
    [titled("paper", "height two"), "stars", no, "init idle", "init idle, deputy, curious, sure, done"],
    [titled("tour", "shape of the network"), "lines", yes],
    [titled("guards", "is broadcast"), "graphs", no, "!!token", "!token to one"],
    [titled("guards", "get lost"), "lines", no, "links lossy"],
  ]) {
    assert.equal(cover(textOf(page).replace(from, to), on).verdict, verdict, page.title);
  }
});

test("the protocols about phases have as many as their pages say", () => {
  const phasesOf = (page) => JSON.parse(phasecast("phases - --json", textOf(page)).stdout).behavioural;
  const titles = ["star is enough", "Phases", "still listen", "decidable", "height two", "polynomial"];
  assert.deepEqual(
    titles.map((words) => phasesOf(titled("paper", words))),
    [1, 2, 2, 2, 2, 2],
  );
});

test("every exercise on locks can be solved, and none is solved as it is given", () => {
  const [, , pair, three, repair, elect] = shipped("locks").pages;
  const solved = {
    room: { guess: no },
    break: { run: runOf(pair) },
    three: { run: runOf(three) },
    repair: { text: SAFE_LOCK },
    elect: { text: ELECTION },
  };
  const given = {
    room: { guess: yes },
    break: { run: { ...runOf(pair), steps: [] } },
    three: { run: runOf(pair) },
    repair: { text: repair.text },
    elect: { text: elect.text },
  };
  assert.deepEqual(gradesOf("locks", solved), Array(5).fill("right"));
  assert.deepEqual(gradesOf("locks", given), Array(5).fill("wrong"));
});

test("a lock that nobody takes is no repair", () => {
  for (const text of [
    "init idle\nidle -> done : tau\n",
    "init idle\nidle -> done : tau\nstate crit\n",
    "init idle\nidle -> crit : !!lock\ncrit -> done : !!unlock\nidle -> done : ?lock\n",
  ]) {
    assert.deepEqual(gradesOf("locks", { repair: { text } }), ["wrong"], text);
  }
});

test("every exercise on guards can be solved, and not by giving up or by stopping", () => {
  const [starve, turns] = shipped("guards").pages.slice(4);
  const guesses = { safe: { guess: no }, alone: { guess: no }, token: { guess: yes } };
  const solved = { ...guesses, starve: { run: runOf(starve) }, turns: { text: FAIR_DINNER } };
  assert.deepEqual(gradesOf("guards", solved), Array(5).fill("right"));
  const given = textOf(turns);
  for (const text of [
    given,
    `${given}hungry -> thinking : tau`,
    given.replace("eating -> thinking", "eating -> gone"),
  ]) {
    assert.deepEqual(gradesOf("guards", { turns: { text } }), ["wrong"], text);
  }
});

test("the stored lesson with fixed lines and properties is marked by them", () => {
  const markOf = (text) => marksOf(WITH_RULES, { speaker: { text } })[0];
  assert.equal(markOf("init start; start -> sent : !!hi; start -> quiet : ?hi").grade, "right");
  assert.equal(markOf("init start; start -> sent : !!hi").grade, "wrong");
  assert.match(markOf("init start; start -> sent : !!ho; start -> quiet : ?ho").reason, /must stay/);
});
