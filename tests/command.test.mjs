/** The command's contract: what goes to which stream, and the exit status. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BINARY, bash, phasecast, scratch } from "./command.mjs";

const FIGURE = "examples/figure-1.bcast";
const COLOURS = "examples/radio-colouring.bcast";
const PING = "init q; target r; q -> s : !!a; q -> r : ?a";
const NET = "vars a b rules a >= 1 -> a' = a - 1, b' = b + 1; init a = 2, b = 0 target b >= 2";
const MACHINE = "init a; target c; a -> b : inc x; b -> c : dec x";
/** A search that ends only at its limit. */
const ENDLESS = "explore examples/route-discovery.bcast --on grid:30x30";

const json = (words, input) => JSON.parse(phasecast(`${words} --json`, input).stdout);

test("the exit status tells an answer, a surprise and an unknown apart", () => {
  for (const [options, status, verdict] of [
    ["--on graphs", 0, "coverable"],
    ["--on line:2", 0, "uncoverable"],
    ["--expect Coverable", 0, "coverable"],
    ["--on line:2 --expect coverable", 1, "uncoverable"],
    ["--timeout 0", 3, "unknown"],
    ["--timeout 0 --expect coverable", 3, "unknown"],
    ["--timeout 0 --expect unknown", 0, "unknown"],
  ]) {
    const run = phasecast(`cover ${FIGURE} ${options}`);
    assert.deepEqual([run.status, run.stdout.split("\n")[0]], [status, verdict], options);
  }
});

test("an unknown names its limit", () => {
  assert.equal(json(`cover ${FIGURE} --timeout 0`).limit, "time");
  assert.equal(json(`cover ${FIGURE} --memory 0`).limit, "memory");
  const run = phasecast(`${ENDLESS} --timeout 0.1 --json`);
  assert.deepEqual([run.status, JSON.parse(run.stdout).limit], [3, "time"]);
});

test("bad input and usage give status 2, a cause, and no result", () => {
  for (const [words, cause, input] of [
    ["cover missing.bcast", /cannot read missing\.bcast/],
    ["cover examples", /cannot read examples/],
    ["cover - --json", /<stdin>:2:10[\s\S]*q -> r : !a[\s\S]*write `!!a`/, "init q\nq -> r : !a"],
    ["cover -", /there is no target/, "init q"],
    ["cover -", /the limit is 64 MiB/, Buffer.alloc((64 << 20) + 1, " ")],
    ["cover - --format minsky", /`inc`, `dec` or `zero`/, PING],
    [`cover ${FIGURE} --target qinn`, /did you mean `qin`/],
    [`cover ${FIGURE} --on line:1000000000`, /the limit is 10000 nodes/],
    [`cover ${FIGURE} --timeout soon`, /a number of seconds/],
    [`explore ${FIGURE} --on lines`, /`lines` is a class/],
    [`unfold ${FIGURE} --phases 1001`, /at most 1000 phases/],
    [`convert ${FIGURE} --to svg`, /bcast, dot, tikz, promela/],
    [`tree ${FIGURE} --run -`, /is not a run/, "[1]"],
    [`tree ${FIGURE} --run -`, /`uncoverable`, without a witness/, '{"verdict": "uncoverable"}'],
    [`cover ${FIGURE} --memory lots`, /a size such as 512M/],
    [`cover ${COLOURS} --set M=2`, /no constant `M`/],
    [`cover ${COLOURS} --set N`, /such as N=5/],
    ["cover - --format spec --set N=2", /only a \.bcast protocol has constants/, NET],
    ["cover -", /^error: this is a Petri net in PNML(.*\n){1,7}$/, `<pnml>\n${"<place/>\n".repeat(500)}</pnml>`],
    [`tree ${FIGURE} --on line:2`, /no run to start from/],
  ]) {
    const run = phasecast(words, input);
    assert.deepEqual([run.status, run.stdout], [2, ""], words);
    assert.match(run.stderr, cause);
  }
});

test("a size of memory may have a unit, and a constant another value", () => {
  for (const size of ["1G", "0.5GiB", "512mb"]) assert.equal(json(`cover ${FIGURE} --memory ${size}`).limit, undefined);
  assert.equal(json(`cover ${FIGURE} --memory 0G`).limit, "memory");
  assert.equal(json(`cover ${COLOURS} --on lines`).verdict, "uncoverable");
  assert.equal(json(`cover ${COLOURS} --on lines --set N=2`).verdict, "coverable");
});

test("the errors of any text fit a screen", () => {
  const lines = phasecast("cover -", `init q\n${"q -> r\n".repeat(3000)}`)
    .stderr.trimEnd()
    .split("\n");
  assert(lines.length <= 45, `${lines.length} lines`);
  assert.match(lines.at(-1), /^Further errors not shown: at least \d+, from line 7 on/);
});

test("warnings go to standard error, and leave the JSON alone", () => {
  const run = phasecast("cover - --json", `${PING}; lost -> r : tau`);
  assert.equal(JSON.parse(run.stdout).verdict, "coverable");
  assert.match(run.stderr, /^warning: the state `lost` is unreachable/);
});

test("a control character in a wrong line does not reach the terminal", () => {
  const { stderr } = phasecast("cover -", "init q \x1b]0;title\x07");
  assert.match(stderr, /U\+001B/);
  assert(!stderr.includes("\x1b") && !stderr.includes("\x07"));
});

test("--target replaces the file's, and takes several", () => {
  assert.deepEqual(json(`cover ${FIGURE} --target q2,q3 --target q4`).target, ["q2", "q3", "q4"]);
  assert.deepEqual(json("cover - --target a,b", 'init a; a -> "a,b" : tau').target, ["a,b"]);
});

test("the table of a run names the file's own nodes", () => {
  const { stdout } = phasecast("cover - --on network", `${PING}; network left -- right`);
  assert.match(stdout, /Network: left -- right\n[\s\S]*\n1 +(left|right) +!!a +q -> s +(right|left): q -> r\n$/);
});

test("a file's language comes from its extension, or else from its content", () => {
  const folder = scratch();
  for (const [name, text, bound] of [
    ["net.SPEC", NET, 1],
    ["net.txt", NET, 1],
    ["machine.minsky", MACHINE, 6],
    ["machine", MACHINE, 6],
  ]) {
    writeFileSync(join(folder, name), Buffer.from(`\ufeff${text}`, "utf16le"));
    assert.equal(JSON.parse(bash(`phasecast phases ${name} --json`, { cwd: folder }).stdout).syntactic, bound, name);
  }
});

test("a printed translation and a printed unfolding read back to their verdicts", () => {
  const printed = (words, input) => json("cover -", phasecast(words, input).stdout).verdict;
  assert.equal(printed("convert - --to bcast", NET), "coverable");
  assert.equal(printed("convert - --to bcast", NET.replace("b >= 2", "b >= 3")), "uncoverable");
  assert.equal(printed(`unfold ${FIGURE} --phases 1`), "uncoverable");
  assert.equal(printed(`unfold ${FIGURE} --phases 2`), "coverable");
  assert.equal(json(`least-phases ${FIGURE}`).phases, 2);
});

test("a saved answer on a graph becomes a run on a tree", () => {
  const answer = json(`cover ${FIGURE} --on clique:3`);
  for (const saved of [answer, answer.witness]) {
    const { witness, copies } = json(`tree ${FIGURE} --run -`, JSON.stringify(saved));
    assert.deepEqual([witness.edges.length, copies.length], [witness.nodes - 1, witness.nodes]);
    assert(witness.edges.every(([u, v]) => copies[u] !== copies[v] && Math.max(copies[u], copies[v]) < 3));
  }
});

test("a closed pipe ends the command quietly", () => {
  const run = bash(`set -o pipefail; phasecast convert ${FIGURE} --to dot --on clique:400 | head -n 1`);
  assert.deepEqual([run.status, run.stdout, run.stderr], [0, "graph network {\n", ""]);
});

test("Ctrl-C ends the command quietly", async () => {
  const child = spawn(BINARY, ["explore", "-", "--on", "grid:30x30"]);
  child.stdin.end(`${PING}; s -> q : tau; lost -> r : tau`);
  // The warning shows that the search is about to start.
  await once(child.stderr, "data");
  let later = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (later += data));
  child.kill("SIGINT");
  assert.deepEqual([await once(child, "close"), later.trim()], [[null, "SIGINT"], ""]);
});

test("long work shows progress on a terminal only", { skip: process.platform !== "linux" }, () => {
  const slow = `phasecast ${ENDLESS} --timeout 2`;
  assert.match(bash(`TERM=xterm script -qec '${slow}' /dev/null`).stdout, /\d s, [\d,]+ \w+/);
  assert.equal(bash(slow).stderr, "");
});

test("the examples of --help run as they stand", () => {
  const [help, cwd] = [phasecast("--help").stdout, scratch()];
  writeFileSync(join(cwd, "ping.bcast"), help.match(/saved as ping\.bcast:\n([\s\S]*?)\n\n/)[1]);
  const examples = help.match(/Examples:\n([\s\S]*?)\n\n/)[1].split("\n");
  assert(examples.length >= 3);
  for (const line of examples) {
    const run = bash(`set -o pipefail; ${line.trim().split("  ")[0]}`, { cwd });
    assert.deepEqual([run.status, run.stderr], [0, ""], line);
  }
});

test("bash completes commands and their options", () => {
  const complete = (...words) =>
    bash(`source <(phasecast completions bash)
      COMP_WORDS=(phasecast ${words.join(" ")}) COMP_CWORD=${words.length}
      _phasecast phasecast ${words.at(-1)} ${words.at(-2) ?? "phasecast"}; echo "\${COMPREPLY[@]}"`).stdout;
  assert.deepEqual([complete("le"), complete("cover", "--ti")], ["least-phases\n", "--timeout\n"]);
});
