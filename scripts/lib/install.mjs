// Installs what a fresh machine lacks, or says how to.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail, onPath, output, root, run } from "./shell.mjs";

/** @param {string} path */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);

/** Installs the npm packages, unless each is there in the version of the lock file. */
export function needPackages() {
  const { packages } = readJson(join(root, "package-lock.json"));
  const present = Object.keys(packages[""].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    return readJson(join(root, folder, "package.json"))?.version === packages[folder].version;
  });
  if (present) return;
  console.log("Installing the npm packages…");
  run(["npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]);
}

/**
 * The command that runs a program of an npm package.
 * @param {string} name the package
 * @param {string} [program]
 */
export function tool(name, program = name) {
  needPackages();
  const folder = join(root, "node_modules", name);
  return [process.execPath, join(folder, readJson(join(folder, "package.json")).bin[program])];
}

export function needRust() {
  if (!onPath("cargo")) fail("This needs Rust. Install it from https://rustup.rs and run this again.");
}

/** @param {"clippy" | "rustfmt"} component */
export function needComponent(component) {
  needRust();
  const present = output(["cargo", component.replace("rust", ""), "--version"]);
  if (!present && !attempt(["rustup", "component", "add", component])) fail(`This needs ${component}.`);
}

/**
 * Installs Debian packages if this user may, and otherwise says which are missing.
 * @param {string[]} packages
 */
export function needSystemPackages(packages) {
  if (packages.length === 0) return;
  const names = packages.join(" ");
  if (process.getuid?.() !== 0 || !onPath("apt-get")) {
    fail(`This needs: ${names}. Install that (on Debian: sudo apt-get install ${names}) and run this again.`);
  }
  console.log(`Installing ${names}…`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  run(["apt-get", "update", "-qq"], { env });
  run(["apt-get", "install", "-y", "-qq", "--no-install-recommends", ...packages], { env });
}

/** @param {Record<string, string>} programs for each program, the Debian package that has it */
export function needPrograms(programs) {
  needSystemPackages(Object.entries(programs).flatMap(([program, name]) => (onPath(program) ? [] : [name])));
}
