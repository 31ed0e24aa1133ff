// Running the Rust tests and the test files of Node.

import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { needPackages } from "./install.mjs";
import { needs } from "./needs.mjs";
import { attempt, root } from "./shell.mjs";

/**
 * A Rust test says by its path which programs it needs.
 * @type {Record<string, import("./programs.mjs").Program[]>}
 */
const RUST_NEEDS = { "spin::": ["spin", "cc"], graphviz: ["dot"], pdflatex: ["pdflatex"] };

/** How many test files run at once. Each is a process of its own, with its own server and browser if it needs them. */
const JOBS = process.env.PHASECAST_JOBS ?? availableParallelism();

/**
 * Runs the Rust tests whose programs are installed.
 * @param {string[]} [targets] options of `cargo test`, such as `--lib`
 * @param {string[]} [filters] arguments of the test programs, which choose tests by their paths
 */
export function rustTests(targets = [], filters = []) {
  if (needs("cargo").skip) return "skipped";
  const wanted = Object.entries(RUST_NEEDS).filter(([path]) => !filters.includes(`--skip=${path}`));
  const skips = wanted.filter(([, programs]) => needs(...programs).skip).map(([path]) => `--skip=${path}`);
  return attempt(["cargo", "test", "--quiet", "--no-fail-fast", ...targets, "--", ...filters, ...skips]);
}

/** @param {string} folder from the project's root */
export const testFiles = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".test.mjs"))
    .map((name) => join(folder, name));

/** @param {string[]} files */
export function nodeTests(files) {
  needPackages();
  return attempt([process.execPath, "--test", `--test-concurrency=${JOBS}`, "--test-reporter=spec", ...files]);
}
