/** Where states, labels and nodes go. There is no browser here, so the widths of texts are estimates. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load, loadWasm } from "./load.mjs";

const wasm = await loadWasm();
const { boundsOf, distance, overlap } = await load("draw/plane/box.ts");
const { planOf, sceneOf, nameRoomOf } = await load("draw/automaton/scene.ts");
const { diagramOf } = await load("draw/automaton/diagram.ts");
const { differenceOf } = await load("draw/automaton/difference.ts");
const { layOut } = await load("draw/network/layout.ts");
const { looksAt, pillsOf } = await load("draw/network/looks.ts");
const { bubbleOf, flightsOf } = await load("draw/network/flights.ts");
const { huesOfStates } = await load("draw/hues.ts");

const ROOM = { w: 580, h: 260 };
const example = (name) => readFileSync(new URL(`../../examples/${name}.bcast`, import.meta.url), "utf8");
const protocolOf = (text) => wasm.inspect(text).protocol;
const overlapping = (boxes) => boxes.filter((a, index) => boxes.slice(0, index).some((b) => overlap(a, b)));
const labelsOf = (protocol) =>
  diagramOf(protocol, () => false).arrows.map(({ label }) =>
    label.lines.map((words) => words.map(({ text }) => text).join("")),
  );

/** The run that the solver finds, ready to be drawn. */
function played(text, on) {
  const { protocol, written } = wasm.inspect(text);
  const { witness } = wasm.cover(text, { on });
  const names = Array.from({ length: witness.nodes }, (_, node) => `v${node + 1}`);
  return {
    network: { names, edges: witness.edges, positions: names.map(() => null) },
    stateHues: huesOfStates(protocol, written),
    playback: { trace: wasm.replay(text, witness), step: 0 },
  };
}

test("no two states or labels of a large automaton overlap, and its names have room to grow in an overview", () => {
  const scene = sceneOf(planOf({ protocol: protocolOf(example("message-passing")) }, ROOM));
  assert.ok(scene.boxes.length > 20);
  assert.deepEqual(overlapping([...scene.boxes, ...scene.labels]), []);
  assert.ok(nameRoomOf(scene) > 1.2);
});

test("a protocol keeps its layout in another room, and without the way back of an arrow", () => {
  const centres = (name, room) => planOf({ protocol: protocolOf(example(name)) }, room).boxes.map(({ x, y }) => [x, y]);
  const first = centres("figure-1", { w: 700, h: 420 });
  assert.deepEqual(centres("figure-1", { w: 450, h: 480 }), first);
  assert.deepEqual(centres("figure-1-two-phase", ROOM), first);
  assert.notDeepEqual(centres("figure-1", { w: 150, h: 900 }), first);
});

test("a guard stands with the actions that it belongs to", () => {
  const protocol = protocolOf("init a\na -> b : tau when no b\na -> b : ?x\na -> b : !!y when some a|b and all a");
  assert.deepEqual(labelsOf(protocol), [["τ when no b", "?x", "!!y", "when some a|b", "and all a"]]);
});

test("a long guard is broken into lines, and none of its states is left out", () => {
  const guard = "some exclusive|dirty|clean|owner";
  const [lines] = labelsOf(protocolOf(`init a\na -> b : tau when ${guard}\nexclusive, dirty, clean, owner -> a : tau`));
  assert.ok(lines.length > 2);
  assert.equal(lines.join("").replaceAll(" ", ""), `τwhen${guard}`.replace(" ", ""));
});

test("a difference has the transitions of both versions, and signs for those that changed", () => {
  const before = protocolOf("init a\na -> b : !!m\nb -> c : ?m");
  const after = protocolOf("init a\na -> b : !!m, tau\nb -> a : ?m");
  const both = differenceOf(before, after);
  assert.deepEqual(
    both.states.map(({ name }) => name),
    ["a", "b", "c"],
  );
  assert.deepEqual(labelsOf(both), [["!!m", "+ τ"], ["− ?m"], ["+ ?m"]]);
});

test("the sender's bubble covers no node, and a message stays between the two ends of its link", () => {
  for (const [name, on] of [
    ["radio-slots", "lines"],
    ["radio-lmac", "stars"],
    ["figure-1", "clique:5"],
  ]) {
    const props = played(example(name), on);
    const layout = layOut(props, ROOM);
    assert.ok(props.playback.trace.frames.length > 2);
    for (const [index, frame] of props.playback.trace.frames.entries()) {
      const pills = pillsOf(layout, looksAt(props, index + 1));
      const bubble = bubbleOf(frame, pills, []);
      const inner = pills.map((pill) => ({ ...pill, w: pill.w - 12, h: pill.h - 12 }));
      assert.deepEqual(
        inner.filter((pill) => overlap(pill, bubble)),
        [],
        `${name}, step ${index + 1}`,
      );
      for (const { from, to } of flightsOf(frame, pills)) assert.ok(distance(from, to) > 15);
    }
  }
});

test("the node that clashes says which slot it had", () => {
  const props = played(example("radio-lmac"), "stars");
  const clashed = looksAt(props, props.playback.trace.frames.length).find(({ state }) => state === "clash");
  assert.match(clashed.note, /^was owner\(\d/);
});

test("a map in degrees keeps its shape, and nodes without a place or at the same place get their own", () => {
  const cells = Array.from({ length: 750 }, (_, cell) => ({
    x: -95 + (cell % 30) / 2,
    y: 30 + Math.floor(cell / 30) / 2,
  }));
  const positions = [...cells, cells[7], null, null, null];
  const edges = [...cells.slice(1).map((_, cell) => [cell, cell + 1]), [750, 7], [751, 752], [752, 753], [753, 0]];
  const network = { names: positions.map((_, node) => `n${node}`), edges, positions };
  const { boxes } = layOut({ network }, ROOM);
  assert.deepEqual(overlapping(boxes), []);
  const { w, h } = boundsOf(boxes.slice(0, 750).map(({ x, y }) => ({ x, y })));
  assert.ok(Math.abs(w / h - 29 / 24) < 0.01);
  assert.ok(distance(boxes[751], boxes[0]) < w / 4);
});

test("the crowd's initial state is grey, a few members of a family differ, and a colour's name is its colour", () => {
  const hues = (text) => Object.fromEntries(huesOfStates(protocolOf(text), wasm.inspect(text).written));
  const colouring = hues(example("radio-colouring"));
  assert.deepEqual([colouring["heard({})"], colouring["heard({0, 1})"]], [0, 0]);
  assert.equal(new Set([0, colouring["has(0)"], colouring["has(1)"], colouring["has(2)"]]).size, 4);
  assert.equal(hues("init a\na -> blue : tau").blue, hues("init a\na -> b : tau\nb -> blue : tau").blue);
});
