/** The npm package's functions, which run the committed wasm module. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "phasecast";
import * as wasm from "../pkg/phasecast.js";
import { phasecast } from "./command.mjs";

const { check, convert, cover, coverStates, explore, leastPhases, phases, replay, toTree, unfold } = api;
const example = (name) => readFileSync(new URL(`../examples/${name}.bcast`, import.meta.url), "utf8");
const FIGURE = example("figure-1");

test("the package exports these functions and no others", () => {
  const names =
    "check convert cover coverStates explore leastPhases phases prove readNetwork repair replay test toTree unfold verify";
  assert.equal(Object.keys(api).join(" "), names);
});

test("it gives what the command gives", () => {
  const printed = (words) => phasecast(words, FIGURE).stdout;
  const json = (words) => JSON.parse(printed(`${words} --json`));
  const answer = cover(FIGURE, { on: "clique:3" });
  assert.deepEqual(answer, json("cover - --on clique:3"));
  assert.deepEqual(toTree(FIGURE, answer.witness), json("tree - --on clique:3"));
  assert.deepEqual(explore(FIGURE, { on: "ring:5" }), json("explore - --on ring:5"));
  assert.deepEqual(phases(FIGURE), json("phases -"));
  assert.deepEqual(leastPhases(FIGURE), json("least-phases -"));
  assert.equal(unfold(FIGURE, 2).text, printed("unfold - --phases 2"));
  for (const to of ["bcast", "dot", "tikz", "promela"]) {
    assert.equal(convert(FIGURE, { to, on: "ring:4" }), printed(`convert - --to ${to} --on ring:4`));
  }
});

test("a proof is written, and judged against the question", () => {
  const text = example("figure-1-two-phase");
  const { checked, certificate, reason } = api.prove(text, { on: "cliques" });
  assert.deepEqual([checked, cover(text, { on: "cliques" }).certificate], [true, undefined]);
  assert.deepEqual(api.verify(text, Buffer.from(certificate), { on: "cliques" }).reason, reason);
  assert.equal(api.verify(text, certificate, { on: "lines" }).proved, false);
  assert.equal(api.verify(FIGURE, certificate, { on: "cliques" }).proved, false);
  assert.throws(() => api.verify(text, "{}"), /not a certificate/);
});

test("it reads bytes as people save them, and composes names", () => {
  const text = "init de\u0301but; target reçu; début -> reçu : tau";
  for (const source of [text, Buffer.from(text, "utf16le"), Buffer.from(text.normalize(), "latin1")]) {
    assert.equal(cover(source, { target: ["rec\u0327u"] }).witness.steps[0].to, "reçu");
  }
});

test("each state gets its verdict", () => {
  const lost = coverStates(FIGURE, { on: "line:2" }).filter(({ verdict }) => verdict === "uncoverable");
  assert.deepEqual(
    lost.map(({ state }) => state),
    ["q2", "q3", "q5"],
  );
});

test("a run replays up to its first wrong step, and a search can go on from it", () => {
  const { witness } = cover(FIGURE, { on: "line:3" });
  assert.equal(replay(FIGURE, witness).coveredAt, 3);
  const [first, , last] = witness.steps;
  const broken = replay(FIGURE, { ...witness, steps: [first, last] });
  assert.deepEqual([broken.frames.length, broken.error.step, broken.coveredAt], [1, 1, undefined]);
  assert.deepEqual(cover(FIGURE, { from: { ...witness, steps: [first] } }).witness.steps[0], first);
});

test("a long search reports progress, and stops at its limit", () => {
  const reports = [];
  const question = { on: "grid:30x30", timeout: 1 };
  assert.equal(explore(example("route-discovery"), question, (report) => reports.push(report)).limit, "time");
  assert.deepEqual(Object.keys(reports[0]), ["stage", "count", "seconds"]);
});

test("diagnostics count in UTF-16, as JavaScript does", () => {
  const text = "init 𝑞 # 😀\n𝑞 -> é : !a";
  const [{ severity, line, column, span }] = check(text);
  assert.deepEqual([severity, line, column, text.slice(span.from, span.to)], ["error", 2, 10, "!a"]);
  assert.deepEqual(check(FIGURE), []);
});

test("bad arguments throw their cause, and spoil no later call", () => {
  for (const [call, cause] of [
    [() => cover("init q\nq -> r : !a"), /line 2, column 10: .*`!!a`/],
    [() => cover(undefined), /must be a string/],
    [() => cover(FIGURE, "lines"), /must be an object/],
    [() => cover(FIGURE, { topology: "lines" }), /no option `topology`/],
    [() => cover(FIGURE, { on: "line:1000000000" }), /the limit is 10000 nodes/],
    [() => cover(FIGURE, { target: "q5" }), /malformed/],
    [() => cover(FIGURE, { timeout: Number.NaN }), /numbers from 0/],
    [() => unfold(FIGURE, 1.5), /whole number/],
    [() => unfold(FIGURE, 1e300), /at most 1000 phases/],
    [() => convert(FIGURE, { to: "svg" }), /`bcast`, `dot`/],
    [() => replay(FIGURE, { nodes: 1e9, edges: [], steps: [] }), /1 to 20000 nodes/],
    [() => replay(FIGURE, { nodes: 2, edges: [[0, 2]], steps: [] }), /does not join/],
    [() => toTree(FIGURE, { nodes: 1, edges: [], steps: [] }), /covers no target/],
  ]) {
    assert.throws(call, cause);
  }
  assert.equal(cover(FIGURE).verdict, "coverable");
});

test("the playground's own calls edit in UTF-16, and list moves and nodes", () => {
  const text = "# 😀\ninit q; q -> r : !!a, ?a; network 𝑢 -- v";
  const [edit] = wasm.edit(text, { kind: "renameNode", name: "𝑢", to: "u" });
  assert.deepEqual([text.slice(edit.from, edit.to), edit.insert], ["𝑢", "u"]);
  const { names, edges } = wasm.topology(text, "network");
  assert.deepEqual(names, ["𝑢", "v"]);
  assert.deepEqual(wasm.moves(text, { nodes: 2, edges, steps: [] }, { node: 1 }), [
    { node: 1, action: "!!a", message: "a", to: "r", receivers: [{ node: 0, choices: ["r"] }] },
  ]);
});

const PING = "init idle; idle -> sent : !!ping; idle -> heard : ?ping";
const LOCK = "init idle\nnever crit -- crit\npossible crit -- idle on line:2\nidle -> crit : tau\ncrit -> idle : tau\n";

test("the question's links hold for a search, a count and a replay", () => {
  const question = { on: "line:2", target: ["sent -- idle"] };
  assert.equal(cover(PING, question).verdict, "uncoverable");
  const { witness } = cover(PING, { ...question, links: "lossy" });
  assert.equal(replay(PING, witness, { links: "lossy" }).frames[0].lost.length, 1);
  assert.match(replay(PING, witness).error.message, /must receive/);
  assert.equal(explore(`${PING}; links lossy`, { on: "line:2", links: "reliable" }).configurations, 3);
  assert.throws(() => cover(PING, { ...question, links: "flaky" }), /`reliable` or `lossy`/);
});

test("properties are tested and repaired as the command does it", () => {
  const json = (command) => JSON.parse(phasecast(`${command} - --json`, LOCK).stdout);
  const { file, ...report } = json("test").files[0];
  assert.deepEqual([file, api.test(LOCK), report.verdict], ["<stdin>", report, "fails"]);
  const found = api.repair(LOCK);
  assert.deepEqual(found, json("repair"));
  assert.equal(api.test(found.repairs[0].text, { checked: true }).verdict, "holds");
  assert.throws(() => api.test(LOCK, { on: "lines" }), /no option `on`/);
  assert.throws(() => api.test(PING), /no property/);
});

test("a network from a file replaces the text's own, and is the default", () => {
  const network = api.readNetwork(Buffer.from("graph { é -- b; b -- c; c -- b }"), "three.dot");
  assert.deepEqual([network.names, network.edges.length, network.warnings.length], [["é", "b", "c"], 2, 1]);
  const { on, witness } = cover(`${PING}; network u -- v`, { network, target: ["2 * heard"] });
  assert.deepEqual([on, witness.nodes], ["network", 3]);
  assert.equal(explore(`${PING}\n${network.text}`).exact, explore(PING, { network }).exact);
  assert.throws(() => api.readNetwork("graph { a -- }"), /line 1, column/);
});

test("a refutation that says nothing has its warning", () => {
  assert.match(cover(PING, { on: "line:2", target: ["3 * heard"] }).warnings[0], /does not fit/);
  assert.equal(cover(PING, { on: "line:2", target: ["2 * heard"] }).warnings, undefined);
});
