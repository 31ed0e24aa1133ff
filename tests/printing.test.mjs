/** What the command prints around a verdict, and what it does to files. */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bash, phasecast, scratch } from "./command.mjs";

const PING = "init idle; idle -> sent : !!ping; idle -> heard : ?ping";
const LOCK = "init idle\nnever crit -- crit\npossible crit -- idle on line:2\nidle -> crit : tau\ncrit -> idle : tau\n";
const SAFE_LOCK = LOCK.replace("crit : tau", "crit : tau when no crit");

/** A folder with these files, and a function that runs the command in it. */
function folderWith(files) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { path: (name) => join(cwd, name), run: (words) => bash(`phasecast ${words}`, { cwd }) };
}

test("a run begins with where each node starts", () => {
  const start = (init, on) =>
    phasecast(`cover - --on ${on}`, `init ${init}; target told; boss -> told : tau`).stdout.match(/Network.*\n(.*)/)[1];
  assert.equal(start("idle, 1 * boss", "line:1"), "Every node starts in boss.");
  assert.match(start("idle, 1 * boss", "line:3"), /^v\d starts in boss; v\d, v\d start in idle\.$/);
  assert.match(start("idle, 1 * boss", "line:9"), /^v\d starts in boss; the other 8 nodes start in idle\.$/);
});

test("the table shows guards, handshakes and lost messages", () => {
  const table = (text, options = "") => phasecast(`cover - --on line:2${options}`, text).stdout;
  assert.match(table("init a; target c; a -> b : !m to one when all a; a -> c : ?m"), /!m to one when all a +a -> b/);
  assert.match(table(`${PING}; target sent -- idle`, " --links lossy"), /with lossy links[\s\S]*missed by v\d\n$/);
});

test("a loop is shown with the reason why it is fair", () => {
  const ending = (text) => phasecast("cover - --on line:2", text).stdout.split("\n\n").at(-1);
  assert.match(ending("init a; target endless; a -> a : tau"), /^Steps 1 to 2 repeat .* every node moves/);
  assert.match(
    ending(`${SAFE_LOCK}target forever idle`),
    /^Steps 1 to 2 repeat .*\n {2}v\d cannot move after step 1\n$/,
  );
});

test("a certificate replaces only a certificate, and no older one is left", () => {
  const { path, run } = folderWith({ "p.bcast": `${PING}; target heard`, "notes.json": "{}", "empty.json": "" });
  for (const name of ["p.bcast", "notes.json", "."]) {
    const { status, stderr } = run(`cover p.bcast --on line:1 --certificate ${name}`);
    assert.deepEqual([status, /is not a certificate/.test(stderr)], [2, true], name);
  }
  assert.equal(readFileSync(path("notes.json"), "utf8"), "{}");
  for (const options of ["--on line:2", "--timeout 0"]) {
    assert.equal(run("cover p.bcast --on line:1 --certificate empty.json").status, 0);
    assert.equal(run("verify p.bcast empty.json --on line:1").status, 0);
    assert.match(run(`cover p.bcast ${options} --certificate empty.json`).stderr, /No certificate .* was removed/);
    assert(!existsSync(path("empty.json")));
  }
});

test("--checked leaves a checked verdict alone, and excludes --no-check", () => {
  const status = (options) => phasecast(`cover - --on line:1 --target heard ${options}`, PING).status;
  assert.deepEqual([status("--checked"), status("--checked --no-check")], [0, 2]);
});

test("a warning goes to standard error once, and into the JSON", () => {
  const { stdout, stderr } = phasecast("cover - --on line:1 --target heard,heard --target 2*sent --json", PING);
  assert.equal(JSON.parse(stdout).warnings.length, 2);
  assert.equal(stderr.match(/^warning/gm).length, 2);
});

test("test gives the worst status of its files, and goes on after a bad one", () => {
  const { run } = folderWith({ safe: SAFE_LOCK, broken: LOCK, none: PING });
  const statuses = ["safe", "safe broken", "safe --timeout 0", "none", "missing safe"].map(
    (words) => run(`test ${words}`).status,
  );
  assert.deepEqual(statuses, [0, 1, 3, 2, 2]);
  const { stdout, stderr } = run("test none broken");
  assert.match(stderr, /none: there is no property/);
  assert.match(stdout, /fails +never crit -- crit\n +holds +possible[\s\S]*broken:2: [\s\S]*idle -> crit/);
  assert.match(stdout, /1 holds, 1 fails, 1 file was not tested\.\n$/);
});

test("repair shows a difference, changes no file, and heeds --links", () => {
  const quiet = `${PING.replaceAll("; ", "\n")}\nnever sent -- idle on line:2\n`;
  const { path, run } = folderWith({ safe: SAFE_LOCK, broken: LOCK, quiet });
  assert.match(run("repair broken").stdout, /- idle -> crit : tau\n +\+ idle -> crit : tau when /);
  assert.equal(readFileSync(path("broken"), "utf8"), LOCK);
  const outcome = (words) => JSON.parse(run(`repair ${words} --json`).stdout).outcome;
  assert.deepEqual(["safe", "quiet", "quiet --links lossy"].map(outcome), ["notNeeded", "notNeeded", "found"]);
  assert.equal(run("repair broken --timeout 0").status, 3);
});

test("--network replaces the file's network, and its errors have their place", () => {
  const { run } = folderWith({
    "p.bcast": `${PING}; target 2 * heard; network u -- v`,
    "home.dot": "graph { hall -- { kitchen attic } }",
    "cut.dot": "graph {\n a -- }",
  });
  assert.match(run("cover p.bcast --network home.dot").stdout, /on this network[\s\S]*\n1 +hall +!!ping/);
  assert.equal(JSON.parse(run("cover p.bcast --network home.dot --on lines --json").stdout).on, "lines");
  const { status, stderr } = run("explore p.bcast --network cut.dot");
  assert.deepEqual([status, /cut\.dot:2:/.test(stderr)], [2, true]);
});
