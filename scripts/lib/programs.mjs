// The programs that tests and scripts need beside Node: where each is found, and how to get it.

import { existsSync } from "node:fs";
import { attempt, fail, findOnPath } from "./shell.mjs";

/**
 * @typedef {object} Source
 * @property {string} [apt] its Debian packages
 * @property {string} [mac] how to get it on macOS
 * @property {string} [anywhere] how to get it on any system
 * @property {string[]} [aliases] other names on the PATH, or whole paths
 * @property {string} [preferred] a program that is used in its place if there is one, and its Debian package
 * @property {string} [variable] the environment variable that may hold its path
 */

/** @satisfies {Record<string, Source>} */
const PROGRAMS = {
  cargo: { anywhere: "install Rust from https://rustup.rs" },
  cc: { apt: "gcc libc6-dev", mac: "xcode-select --install" },
  "c++": { apt: "g++", mac: "xcode-select --install" },
  spin: { apt: "spin", mac: "brew install spin" },
  dot: { apt: "graphviz", mac: "brew install graphviz" },
  time: { apt: "time", mac: "brew install gnu-time, and put its gnubin folder on the PATH" },
  coqc: { apt: "coq", mac: "brew install coq" },
  pdflatex: {
    apt: "texlive-latex-extra texlive-pictures",
    mac: "brew install --cask mactex-no-gui",
  },
  chromium: {
    apt: "chromium",
    // Without the browser's own windows, the tests take half the time.
    preferred: "chromium-headless-shell",
    mac: "brew install --cask google-chrome",
    aliases: ["chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
    variable: "CHROMIUM",
  },
  firefox: {
    apt: "firefox-esr",
    mac: "brew install --cask firefox",
    aliases: ["firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox"],
    variable: "FIREFOX",
  },
  WebKitWebDriver: { apt: "webkit2gtk-driver" },
  "xvfb-run": { apt: "xvfb xauth" },
};

/** @typedef {keyof typeof PROGRAMS} Program */

/**
 * @param {Program} program
 * @returns {Source}
 */
const sourceOf = (program) => PROGRAMS[program] ?? fail(`Add ${program} to scripts/lib/programs.mjs.`);

/** @param {string} word @returns {word is Program} */
export const isProgram = (word) => Object.hasOwn(PROGRAMS, word);

/**
 * The program's path, if it is installed.
 * @param {Program} program
 */
export function locate(program) {
  const { preferred = program, aliases = [], variable } = sourceOf(program);
  const found = [preferred, program, ...aliases].map((name) => (name.startsWith("/") ? name : findOnPath(name)));
  return (variable && process.env[variable]) || found.find((path) => path && existsSync(path));
}

/**
 * A line that names the program and says how to get it.
 * @param {Program} program
 * @param {NodeJS.Platform} [platform]
 */
export function howToGet(program, platform = process.platform) {
  const { apt, mac = "it exists only on Linux", anywhere, variable } = sourceOf(program);
  const how = anywhere ?? (platform === "darwin" ? mac : `on Debian or Ubuntu, sudo apt-get install ${apt}`);
  return `${program}: ${how}${variable ? `, or set ${variable} to its path` : ""}`;
}

/**
 * Installs Debian packages if this user may, and tells whether that worked.
 * @param {string[]} packages
 */
export function aptInstall(packages) {
  if (process.getuid?.() !== 0 || !findOnPath("apt-get")) return false;
  console.error(`Installing ${packages.join(" ")}…`);
  const apt = ["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=600"];
  const place = { env: { DEBIAN_FRONTEND: "noninteractive" } };
  attempt([...apt, "update"], place);
  return attempt([...apt, "install", "-y", "--no-install-recommends", ...packages], place);
}

/**
 * Installs those of the programs that it can, and returns those that are still missing.
 * @param {Program[]} programs
 */
export function lacking(programs) {
  const missing = () => programs.filter((program) => !locate(program));
  const preferred = missing().flatMap((program) => sourceOf(program).preferred ?? []);
  if (preferred.length > 0) aptInstall(preferred);
  const packages = missing().flatMap((program) => sourceOf(program).apt?.split(" ") ?? []);
  if (packages.length > 0) aptInstall(packages);
  return missing();
}

/**
 * For work that cannot go on without these programs.
 * @param {Program[]} programs
 */
export function needPrograms(...programs) {
  const missing = lacking(programs);
  if (missing.length > 0) fail(`This needs:\n${missing.map((program) => `  ${howToGet(program)}`).join("\n")}`);
}
