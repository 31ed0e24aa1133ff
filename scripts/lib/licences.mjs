// The licences of what others wrote: js/third-party.md for the wasm module, and www/dist/third-party.md for the site.
//
// The first is written with pkg/ and committed, so that building the site needs no Rust.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail, output, root } from "./shell.mjs";
import { TARGET } from "./toolchain.mjs";

const MODULE_LICENCES = join(root, "js/third-party.md");
const SITE_LICENCES = join(root, "www/dist/third-party.md");

const STANDARD_LIBRARY = `## The Rust standard library (MIT OR Apache-2.0)

Copyright The Rust Project Developers and contributors. See https://github.com/rust-lang/rust/blob/HEAD/COPYRIGHT.
`;

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/**
 * The entry of one package, in the form that Vite gives to those of its bundle. Where the package offers a choice
 * between the MIT and the Apache licence, only the text of the first is included.
 * @param {{ name: string, version: string, license: string, authors?: string[] }} manifest
 * @param {string} folder
 */
function entry({ name, version, license, authors = [] }, folder) {
  const all = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const hasChoice = all.some((file) => /mit/i.test(file)) && !/AND Apache|Apache-2\.0 AND/.test(license);
  const files = all.filter((file) => !(hasChoice && /apache/i.test(file))).sort();
  const texts = files.map((file) => read(join(folder, file)).trim());
  const credit = authors.length > 0 ? `By ${authors.join(", ")}. ` : "";
  const text = texts.join("\n\n") || `${credit}The package names its licence, and holds no text of it.`;
  return `## ${name} - ${version} (${license})\n\n${text}\n`;
}

/** The crates that are compiled into the wasm module, each as `NAME vVERSION`. */
export function cratesInModule() {
  const what = [
    "--package",
    "phasecast",
    "--no-default-features",
    "--target",
    TARGET,
    "--edges",
    "normal,no-proc-macro",
  ];
  const tree = output(["cargo", "tree", "--locked", ...what, "--prefix", "none"]) ?? fail("`cargo tree` failed.");
  const [, ...dependencies] = tree.split("\n").map((line) => line.split(" ", 2).join(" "));
  return [...new Set(dependencies)].sort();
}

export function writeCrateLicences() {
  const command = ["cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", TARGET];
  /** @type {{ packages: (Parameters<typeof entry>[0] & { manifest_path: string })[] }} */
  const { packages } = JSON.parse(output(command) ?? fail("`cargo metadata` failed."));
  const entries = cratesInModule().map((crate) => {
    const manifest = packages.find(({ name, version }) => `${name} v${version}` === crate) ?? fail(`No ${crate}.`);
    return entry(manifest, dirname(manifest.manifest_path));
  });
  const heading = "# Licences in the WebAssembly module\n\nIt is compiled from Phasecast and from these Rust crates.\n";
  writeFileSync(MODULE_LICENCES, [heading, STANDARD_LIBRARY, ...entries].join("\n"));
}

/**
 * Vite lists the packages whose scripts it has bundled. This adds the fonts, the service worker's Workbox, the
 * dependencies that a package has already bundled into itself, and the crates of the wasm module.
 */
export function completeSiteLicences() {
  const folderOf = (/** @type {string} */ name) => join(root, "node_modules", name);
  const manifestIn = (/** @type {string} */ folder) => JSON.parse(read(join(folder, "package.json")));
  const bundled = read(SITE_LICENCES);
  const listed = [...bundled.matchAll(/^## (\S+) - /gm)].map(([, name = ""]) => name);
  const fonts = Object.keys(manifestIn(root).devDependencies).filter((name) => name.startsWith("@fontsource"));
  const names = new Set([...listed, ...fonts, "workbox-precaching"]);
  // The loop also visits the names that it adds.
  for (const name of names) {
    const dependencies = Object.keys(manifestIn(folderOf(name)).dependencies ?? {});
    for (const dependency of dependencies) if (!dependency.startsWith("@types/")) names.add(dependency);
  }
  const missing = [...names].filter((name) => !listed.includes(name)).sort();
  const entries = missing.map((name) => entry(manifestIn(folderOf(name)), folderOf(name)));
  writeFileSync(SITE_LICENCES, [bundled, ...entries, read(MODULE_LICENCES)].join("\n"));
}
