/** `npm run proofs` accepts a finished proof, and nothing less. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkProofs } from "../../scripts/lib/coq.mjs";
import { scratch } from "../command.mjs";

function check(text) {
  const sources = scratch();
  writeFileSync(join(sources, "Claim.v"), text);
  checkProofs(sources, scratch());
}

test("a finished proof is accepted", () => check("Theorem claim : 0 = 0. Proof. reflexivity. Qed."));

for (const [fault, text, complaint] of [
  ["a wrong proof", "Theorem claim : 0 = 1. Proof. reflexivity. Qed.", /coqc failed/],
  ["an Admitted that nothing uses", "Lemma claim : 0 = 1. Admitted.", /Axioms:\s+Phasecast.Claim.claim/],
  ["an axiom", "Axiom claim : False.", /Axioms:\s+Phasecast.Claim.claim/],
  ["an axiom of Coq's library", "Require Import Classical_Prop. Definition claim := classic.", /Axioms:[^*]*classic/],
  ["an endless recursion", "Unset Guard Checking. Fixpoint claim (n : nat) : False := claim n.", /fixpoints:\s+Phase/],
]) {
  test(`${fault} is refused`, () => assert.throws(() => check(text), complaint));
}
