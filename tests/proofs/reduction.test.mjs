/**
 * The protocol that proofs/Minsky/ is about is the one that `phasecast convert` prints for `phases 3`: the same moves
 * from each state that a path reaches, and the same receptions of each message that such a state says.
 */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUILT, coq } from "../../scripts/lib/coq.mjs";
import { phasecast, scratch } from "../command.mjs";

/** A machine's locations are numbers, and a rule is "from operation counter to". */
const machine = (start, targets, ...rules) => ({ start, targets, rules: rules.map((rule) => rule.split(" ")) });

const ALL_SIX = machine(
  0,
  [3, 6],
  ...["0 inc x 1", "1 inc y 2", "2 dec x 3", "3 dec y 4", "4 zero x 5", "5 zero y 6", "5 inc x 5", "6 dec y 0"],
);
const ONE_COUNTER = machine(0, [2], "0 inc x 0", "0 zero x 1", "1 dec x 2");
const MACHINES = {
  "all six instructions": ALL_SIX,
  "one counter": ONE_COUNTER,
  "no rule": machine(0, [0]),
  "only tests": machine(1, [0], "1 zero y 2", "2 zero x 0"),
  "a dec without its inc": machine(0, [1], "0 dec x 1", "0 inc y 0"),
  "an inc without its dec": machine(0, [0, 1], "0 inc y 1", "1 zero y 0", "1 dec x 1"),
  "a rule twice, and rules that no path reaches": machine(0, [4], "0 inc x 1", "0 inc x 1", "3 dec y 4", "4 inc y 0"),
};

/** The command's name for a state or message of Coq's, from the words of its term. */
function nameOf(term) {
  const text = term.replace(/[()]/g, "").trim();
  const stems = text.replace(/(Did)?(Inc|Dec|Zero) ([XY])/g, (_, did, verb, counter) =>
    `${did ? "did_" : ""}${verb}_${counter}`.toLowerCase(),
  );
  const contents = stems.replace(/Some ([XY])/, (_, counter) => counter.toLowerCase()).replace("None", "empty");
  const [kind, ...parts] = contents.replace(/\bL(\d)/, "$1").split(" ");
  const special = {
    Init: () => "qin",
    At: (location) => `at_l${location}`,
    Rule: (...rule) => `rule(${rule.join().toLowerCase()})`,
    Idle: (label, content) => content + label,
    Busy: (label, taken, given, content) =>
      taken === given ? `${content}${label}_${taken}` : `doing_${taken}${label}`,
    Check: (request) => `tail_${request}`,
    Req: (request, label) => request + label,
    Ack: (request, label) => `ok_${request}${label}`,
  };
  return special[kind]?.(...parts) ?? kind.toLowerCase() + parts.join("");
}

function transitionsOfCoq({ start, targets, rules }) {
  const list = rules.map(([from, operation, counter, to]) => `(${from}, ${operation} ${counter.toUpperCase()}, ${to})`);
  const file = join(scratch(), "Print.v");
  writeFileSync(
    file,
    `From Phasecast Require Import Listing. Set Printing Width 1000. Goal True.
     print_protocol {| rules := [${list.join(";")}]; start := ${start}; targets := [${targets.join(";")}] |}. Abort.`,
  );
  const lines = coq(BUILT, "coqc", "-q", file).trim().split("\n");
  return lines
    .map((line) => line.split("|"))
    .map(([q, mark, m, to]) => [nameOf(q), mark.trim(), nameOf(m), nameOf(to)]);
}

function transitionsOfCommand({ start, targets, rules }, phases = 3) {
  const source = [
    `phases ${phases}; init l${start}; target ${targets.map((target) => `l${target}`).join()}`,
    ...rules.map(([from, operation, counter, to]) => `l${from} -> l${to} : ${operation} ${counter}`),
  ];
  const { status, stdout, stderr } = phasecast("convert - --format minsky --to bcast", source.join("\n"));
  assert.equal(status, 0, stderr);
  const [init, target, ...lines] = stdout
    .replace(/\brule(\d+)\b/g, (_, number) => `rule(${rules[number - 1].join()})`)
    .trim()
    .split("\n");
  assert.deepEqual([init, target], ["init qin", "target qf"]);
  const written = lines.map((line) => {
    const [, from, to, mark, message, spared = ""] = line.match(/^(\S+) -> (\S+) : (!!|\?)(\S+)(?: except \{(.*)\})?$/);
    return { from, to, mark, message, spared: spared.split(", ") };
  });
  const messages = [...new Set(written.filter(({ mark }) => mark === "!!").map(({ message }) => message))];
  return written.flatMap(({ from, to, mark, message, spared }) => {
    if (message !== "*") return [[from, mark, message, to]];
    const received = written.filter((other) => other.from === from && other.mark === "?").map((other) => other.message);
    return messages.filter((m) => !spared.includes(m) && !received.includes(m)).map((m) => [from, mark, m, to]);
  });
}

/** The transitions from states that a path reaches, less the receptions of messages that none of those says. */
function usable(transitions) {
  const [states, said] = [new Set(["qin"]), new Set()];
  const isUsable = ([from, mark, message]) => states.has(from) && (mark === "!!" || said.has(message));
  for (let known = 0; known < states.size + said.size; ) {
    known = states.size + said.size;
    for (const [, , message, to] of transitions.filter(isUsable)) {
      states.add(to);
      said.add(message);
    }
  }
  return [...new Set(transitions.filter(isUsable).map((transition) => transition.join(" ")))].sort();
}

for (const [name, tried] of Object.entries(MACHINES)) {
  test(`Coq and the command give the same protocol for a machine with ${name}`, () => {
    const proved = usable(transitionsOfCoq(tried));
    assert.deepEqual(usable(transitionsOfCommand(tried)), proved);
    assert(proved.includes("qin !! hello1 empty1") && proved.includes("tail ? hello1 dead1"));
    if (tried === ALL_SIX) assert.equal(proved.length, 8186);
  });
}

test("another reduction would be noticed", () => {
  assert.notDeepEqual(usable(transitionsOfCommand(ONE_COUNTER, 4)), usable(transitionsOfCoq(ONE_COUNTER)));
});
