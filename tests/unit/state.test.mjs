/** The page's state, driven by its actions and answered by the real wasm module. */
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { calls, loadState, unanswered, until, useEditor } from "./page.mjs";

const state = await loadState(
  ...["answers", "constructions", "difference", "document", "example", "question", "room", "search", "switches"],
  ...["task", "view", "keep/asked", "keep/capture", "keep/gallery", "keep/snapshot", "lesson/course"],
  ...["network/simulator"],
);
const { answer, restore, capture } = state;
const undo = await useEditor();

const HELLO = "init start\ntarget done\nstart -> sent : !!hello\nstart -> done : ?hello\n";
const verdict = () => until(() => answer.value?.verdict);

let end;
after(() => end());

test("nothing happens on import, and the reactions answer once they are started", async () => {
  restore({ text: HELLO, on: "lines" });
  await new Promise((resolve) => setImmediate(resolve));
  assert.deepEqual(calls, []);
  end = state.startReactions();
  assert.equal(await verdict(), "coverable");
});

test("an answer is withdrawn in the very moment that the text changes", async () => {
  restore({ text: HELLO, on: "lines" });
  await verdict();
  state.changeText(HELLO.replace("!!hello", "!!other"));
  assert.equal(answer.value, undefined);
  assert.equal(await verdict(), "uncoverable");
});

test("a task never shows the result of an earlier input as its value", async () => {
  const [input, setInput] = state.variable(1);
  const finish = [];
  const doubled = state.task(
    () => input.value,
    (n) => new Promise((resolve) => finish.push(() => resolve(2 * n))),
  );
  setInput(2);
  finish[1]();
  finish[0]();
  assert.equal(await until(() => doubled.value.value), 4);
  setInput(3);
  assert.deepEqual([doubled.value.value, doubled.latest.value, doubled.busy.value], [undefined, 4, true]);
});

test("a question that the text no longer allows is not replaced by another", async () => {
  restore({ text: HELLO, on: "lines", target: "sent -- done" });
  await verdict();
  state.changeText(HELLO.replace("sent", "gone"));
  assert.match(await until(() => state.refusal.value), /sent/);
  assert.deepEqual([state.subject.value, answer.value], [undefined, undefined]);
  state.changeText(HELLO);
  assert.deepEqual((await until(() => answer.value)).target, ["sent -- done"]);
});

test("while an exercise is concealed no search runs, whoever asks, and no earlier result shows", async () => {
  restore({ text: HELLO, on: "lines" });
  await verdict();
  state.setCourse({ lesson: { pages: [{ exercise: "guess" }] }, index: 0, concealed: true });
  calls.length = 0;
  restore({ text: `${HELLO}sent -> more : tau\n`, on: "stars", shade: true, unfolding: 2 });
  await until(() => state.unfolding.value.value);
  assert.deepEqual(
    calls.filter((name) => /cover|least|prove/.test(name)),
    [],
  );
  assert.equal(state.solving.latest.value, undefined);
  await assert.rejects(state.search("cover", HELLO, {}, new AbortController()), /give the exercise away/);
  state.setCourse(undefined);
  assert.equal(await verdict(), "coverable");
});

test("each switch of the view is stored and restored, alone", () => {
  for (const name of state.SWITCH_NAMES) {
    restore({ text: HELLO, on: "lines" });
    state.setSwitch(name, true);
    const stored = state.toSnapshot(JSON.parse(JSON.stringify(capture())));
    restore({ text: HELLO, on: "lines" });
    assert.equal(state.switches[name].value, false);
    restore(stored);
    assert.deepEqual(
      state.SWITCH_NAMES.filter((other) => state.switches[other].value),
      [name],
    );
  }
});

test("a link of the first releases shows the phases, and a new document does not", () => {
  restore(state.toSnapshot({ text: HELLO }));
  assert.equal(state.showPhases.value, true);
  restore(state.newDocument(HELLO));
  assert.equal(state.showPhases.value, false);
});

test("in a presentation the text folds away, and the picture in use gets the room", () => {
  restore({ text: HELLO, on: "lines" });
  const even = state.share.value;
  state.setSwitch("chart", true);
  assert.equal(state.share.value, even, "a large screen has room for both");
  state.present(true);
  assert.equal(state.showText.value, false);
  assert(state.share.value < even);
  state.setSwitch("chart", false);
  state.showUnfolding();
  assert(state.share.value > even);
  state.present(false);
  assert.deepEqual([state.share.value, state.showText.value], [even, true]);
});

test("the question at the end of a saved file reads as it was first written", () => {
  const asked = { text: HELLO, on: "grid:2x3", target: "2 * done" };
  const saved = `${HELLO}# Asked for: 2 * done\n# Asked on: grid:2x3\n`;
  assert.equal(state.withQuestion(asked), saved);
  assert.deepEqual(state.withoutQuestion(saved.replaceAll("\n", "\r\n")), asked);
  assert.equal(state.withQuestion({ text: HELLO, on: "graphs" }), HELLO);
  const remark = `${HELLO}# Asked on: Monday\n`;
  assert.deepEqual(state.withoutQuestion(remark), { text: remark, on: "graphs" });
});

test("the change between two texts makes the one of the other, and is no longer than it must be", () => {
  for (const [before, after, insert] of [
    ["aa", "aaa", "a"],
    ["abcabc", "abc", ""],
    ["a\nb\nc", "a\nx\nc", "x"],
    ["", "new", "new"],
  ]) {
    const change = state.changeBetween(before, after);
    assert.deepEqual([state.changed(before, [change]), change.insert], [after, insert]);
  }
});

test("every trial of the gallery can be done, and Undo offers it again", async (t) => {
  for (const search of ["cover", "coverStates", "leastPhases", "repair", "test"]) unanswered.add(search);
  t.after(() => unanswered.clear());
  let done = 0;
  for (const entry of state.gallery) {
    restore(await state.loadExample(state.nameOf(entry)));
    for (const trial of entry.tries ?? []) {
      assert.equal(await until(() => state.nextTrial.value), trial);
      assert(trial.show === undefined || trial.show in state.VIEWS, `${entry.file} shows ${trial.show}`);
      const before = state.text.value;
      await state.tryNext();
      assert.equal(state.trialResult.value, trial.result);
      assert.equal(state.text.value !== before, Boolean(trial.change ?? trial.links), `${entry.file}: ${trial.label}`);
      done += 1;
      if (!trial.change || trial.links || trial !== entry.tries.at(-1)) continue;
      undo();
      assert.equal(state.nextTrial.value, trial);
    }
  }
  assert(done >= state.gallery.length, `only ${done} trials`);
});

test("a comment or a position asks nothing anew, and any change of meaning does", async () => {
  restore({ text: HELLO, on: "lines" });
  await verdict();
  for (const [more, anew] of [
    ["# a remark\n", false],
    ["state sent at 10, 20\n", false],
    ["sent -> done : tau", true],
    [" when no done\n", true],
    ["links lossy\n", true],
  ]) {
    const before = state.source.value;
    state.changeText(state.text.value + more);
    await verdict();
    assert.equal(state.source.value !== before, anew, more);
  }
});
