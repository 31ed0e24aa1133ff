/** Fuzzes the link decoder. For a long run: `node tests/browser/link-fuzzer.mjs SECONDS [SEED]`. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { fragment, ROOT } from "./harness.mjs";

export const { decodeLink, encodeLink, LinkError } = (await runnerImport(join(ROOT, "www/src/state/keep/link.ts")))
  .module;

const RUN = {
  nodes: 2,
  edges: [[0, 1]],
  steps: [{ node: 0, action: "!!m", to: "b", received: [{ node: 1, to: "c" }] }],
};
const SAMPLE = {
  text: "init a\na -> b : !!m # τ 😀",
  on: "lines",
  title: "A",
  target: "c",
  witness: RUN,
  run: RUN,
  step: 1,
};
const ODD_VALUES = [null, true, -1, 0, 1, 2, 0.5, 1e308, "", "x", "\ud800", [], [[]], [null], {}, { length: 2 }, RUN];
const SIGNS = "AZabcvz0129+/=%.#> \n\0é";

const plain = (value) => JSON.parse(JSON.stringify(value));

/** What the page relies on in whatever the decoder lets through. */
function assertUsable({ text, on, witness, run, step = 0 }) {
  assert(typeof text === "string" && typeof on === "string" && Number.isInteger(step) && step >= 0);
  for (const { nodes, edges, steps } of [witness, run].filter(Boolean)) {
    const used = [...edges.flat(), ...steps.flatMap((one) => [one, ...one.received]).map(({ node }) => node)];
    assert(used.every((node) => Number.isInteger(node) && node >= 0 && node < nodes));
  }
}

/** Returns how many mutants were opened and how many refused. Throws at the first fault. */
export async function fuzz(seed, goOn) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const any = (items) => items[below(items.length)];
  const splice = (text) => {
    const at = below(text.length);
    const insert = any(["", any(SIGNS), text.slice(below(text.length), at)]);
    return text.slice(0, at) + insert + text.slice(at + any([0, 1, 1, below(text.length)]));
  };
  const corrupt = (value) => {
    if (typeof value !== "object" || below(6) === 0) return any(ODD_VALUES);
    const key = any(Object.keys(value));
    return Object.assign(structuredClone(value), { [key]: corrupt(value[key]) });
  };
  const intact = await encodeLink(SAMPLE);
  const tally = { opened: 0, refused: 0 };
  while (goOn(tally.opened + tally.refused)) {
    // Damage in transit, which the checksum must catch; or a sound link around unsound content.
    const inTransit = below(2) === 0;
    const link = inTransit ? splice(below(2) ? intact : splice(intact)) : fragment(corrupt(SAMPLE)).slice(1);
    const snapshot = await decodeLink(link).catch((error) => assert(error instanceof LinkError, `${link}: ${error}`));
    tally[snapshot ? "opened" : "refused"] += 1;
    if (!snapshot) continue;
    assertUsable(snapshot);
    assert.deepEqual(plain(inTransit ? SAMPLE : await decodeLink(await encodeLink(snapshot))), plain(snapshot), link);
  }
  return tally;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [seconds = 60, seed = 1] = process.argv.slice(2).map(Number);
  console.log(await fuzz(seed, () => performance.now() < 1000 * seconds));
}
