// Installs the npm packages and the parts of Rust that a fresh machine lacks.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { needPrograms } from "./programs.mjs";
import { attempt, fail, output, root, run } from "./shell.mjs";

/** The settings of npm that say how to reach packages, as opposed to what to do with them. */
const ACCESS = /registry|proxy|auth|ssl|offline|fetch|^npm_config_(ca|cafile|cert|key|cache|userconfig|globalconfig)$/i;

/** npm hands its settings down to scripts. A nested npm must not take up `--global`, `--dry-run` and their like. */
export function withoutOuterSettings() {
  const outer = Object.keys(process.env).filter((name) => /^npm_config_/i.test(name) && !ACCESS.test(name));
  return Object.fromEntries(outer.map((name) => [name, undefined]));
}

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
  // Nothing goes to standard output, where `npm pack --json` has its result.
  console.error("Installing the npm packages…");
  const options = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  run(["npm", "ci", ...options, "--loglevel=error"], { env: withoutOuterSettings(), stdio: ["ignore", 2, 2] });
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

export const needRust = () => needPrograms("cargo");

/** @param {"clippy" | "rustfmt"} component */
export function needComponent(component) {
  needRust();
  const present = output(["cargo", component.replace("rust", ""), "--version"]);
  if (!present && !attempt(["rustup", "component", "add", component])) fail(`This needs ${component}.`);
}
