// Running other programs from the project's root.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @typedef {object} Place
 * @property {string} [cwd]
 * @property {Record<string, string | undefined>} [env] changes to the environment; undefined removes a variable
 * @property {import("node:child_process").StdioOptions} [stdio]
 */

/** What `fail` throws. Only its message is shown. */
export class Failure extends Error {}

/**
 * Ends the script, or its present part, with a message for its user.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  throw new Failure(message);
}

process.on("uncaughtExceptionMonitor", (error) => {
  if (!(error instanceof Failure)) return;
  console.error(`\n${error.message}`);
  process.exit(1);
});

/**
 * @param {string[]} command
 * @param {Place} place
 */
function spawn([program = "", ...args], { cwd = root, env = {}, stdio = "inherit" }) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && program === "npm";
  return spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio,
    shell,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

/**
 * Runs a command in plain sight, and tells whether it succeeded.
 * @param {string[]} command
 * @param {Place} [place]
 */
export function attempt(command, place = {}) {
  return spawn(command, place).status === 0;
}

/**
 * Runs a command in plain sight, and ends the script if it fails.
 * @param {string[]} command
 * @param {Place} [place]
 */
export function run(command, place = {}) {
  if (!attempt(command, place)) fail(`This failed: ${command.join(" ")}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string[]} command
 * @param {Place} [place]
 */
export function output(command, place = {}) {
  const result = spawn(command, { ...place, stdio: "pipe" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** @param {string} program */
export function findOnPath(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => ["", ".exe"].map((suffix) => join(folder, program + suffix))).find(existsSync);
}
