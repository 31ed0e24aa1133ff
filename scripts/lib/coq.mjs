// Compiling a folder of Coq files, and finding what they assume.

import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** Where `npm run proofs` compiles proofs/. */
export const BUILT = join(root, "target", "proofs");

/**
 * What one of Coq's programs prints, with the files of `folder` as the library Phasecast. Throws if it fails.
 * @param {string} folder
 * @param {string} program
 * @param {string[]} args
 */
export function coq(folder, program, ...args) {
  const options = { cwd: folder, maxBuffer: 1 << 28 };
  const { status, stdout, stderr, error } = spawnSync(program, ["-R", ".", "Phasecast", ...args], options);
  if (status !== 0) throw new Error(`${program} failed:\n${error ?? `${stdout}${stderr}`}`);
  return `${stdout}${stderr}`;
}

/** All that Coq's checker reports of a library that assumes nothing, and has switched no check off. */
const CLEAN = [
  "Theory: Set is predicative",
  "Axioms:",
  "Constants/Inductives relying on type-in-type:",
  "Constants/Inductives relying on unsafe (co)fixpoints:",
  "Inductives whose positivity is assumed:",
];

/** Coq's own library is not checked again, so coqchk takes the proved contents of this sealed module for axioms. */
const SEALED = /^ +Coq\.ssr\.ssrunder\.Under_rel\.\w+\n/gm;

/**
 * Compiles every file of `sources` in `built`, and checks the result again with coqchk. Throws on an error or an
 * assumption. An `Admitted` is an axiom to coqchk, whether or not anything uses it.
 * @param {string} sources
 * @param {string} built
 * @param {(file: string) => void} [announce]
 */
export function checkProofs(sources, built, announce = () => {}) {
  rmSync(built, { recursive: true, force: true });
  cpSync(sources, built, { recursive: true });
  const names = readdirSync(built, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".v"));
  const files = coq(built, "coqdep", "-sort", ...names).match(/\S+\.v\b/g) ?? [];
  for (const file of files) {
    announce(file);
    coq(built, "coqc", "-q", file);
  }
  const ours = files.flatMap((file) => ["-norec", `${file}o`]);
  const report = coq(built, "coqchk", "-silent", "-o", "-bytecode-compiler", "yes", ...ours).replace(SEALED, "");
  const findings = report.split("*").map((section) => section.replace("<none>", "").trim());
  if (!CLEAN.every((line) => findings.includes(line))) throw new Error(`The proofs assume something:\n${report}`);
}
