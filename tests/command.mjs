/** Runs the `phasecast` command of this checkout. `cargo build` comes first. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { root } from "../scripts/lib/shell.mjs";

const folder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug");
export const BINARY = join(folder, "phasecast");

const { FORCE_COLOR, CLICOLOR_FORCE, NODE_TEST_CONTEXT, ...inherited } = process.env;
export const ENV = { ...inherited, PATH: folder + delimiter + process.env.PATH };
const OPTIONS = { cwd: root, env: ENV, encoding: "utf8", maxBuffer: 1 << 28 };

/** `words` is split at its spaces; `input` goes to standard input. */
export const phasecast = (words, input) => spawnSync(BINARY, words.split(" "), { ...OPTIONS, input });

/** Runs a script in which `phasecast` is the command. */
export const bash = (script, options) => spawnSync("bash", ["-c", script], { ...OPTIONS, ...options });

/** What a script prints. It must succeed. */
export function succeeds(script, options) {
  const { status, stdout, stderr } = bash(script, options);
  assert.equal(status, 0, `${script}\n${stdout}${stderr}`);
  return stdout;
}

const scratches = mkdtempSync(join(tmpdir(), "phasecast-"));
process.on("exit", () => rmSync(scratches, { recursive: true, force: true }));

/** An empty folder outside the checkout, removed when the tests end. */
export const scratch = () => mkdtempSync(join(scratches, "test-"));
