// pkg/: the wasm module. It is committed, with a hash of the sources that it was built from.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { tool } from "./install.mjs";
import { writeCrateLicences } from "./licences.mjs";
import { fail, root, run } from "./shell.mjs";
import { wasmPackEnvironment } from "./toolchain.mjs";

const STAMP = join(root, "pkg/sources.sha256");
/** The command line and the tests are not in the module. */
const IN_MODULE = /^(?!bin\/|testing\/)(?!.*\btests(\.rs$|\/)).*\.rs$/;

function sourceHash() {
  const sources = fs.readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" });
  const paths = sources.map((path) => path.replaceAll("\\", "/")).filter((path) => IN_MODULE.test(path));
  const hash = createHash("sha256");
  for (const path of ["Cargo.toml", "Cargo.lock", ...paths.sort().map((path) => `src/${path}`)]) {
    hash.update(`${path}\0${fs.readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  return hash.digest("hex");
}

export function pkgIsFresh() {
  return fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8").trim() === sourceHash();
}

/** Panic messages hold source paths. These flags keep the builder's folders and registry out of them. */
function remappings() {
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const registries = join(cargoHome, "registry/src");
  const crates = fs.readdirSync(registries).map((registry) => `${join(registries, registry)}=crates`);
  // The last match wins.
  return [`${homedir()}=~`, `${root}=`, ...crates].map((mapping) => `--remap-path-prefix=${mapping}`);
}

const LOADER_TYPES = `export interface InitOutput {
    readonly memory: typeof globalThis extends { WebAssembly: { Memory: { prototype: infer Memory } } } ? Memory : object;
}

/**
 * Instantiates the module from its bytes, or from a compiled \`WebAssembly.Module\`.
 */
export function initSync(options: { module: object }): InitOutput;

/**
 * Instantiates the module from an address, a response, its bytes or a compiled \`WebAssembly.Module\`. By default it is
 * fetched from beside this script.
 */
export default function init(options?: { module_or_path: string | object }): Promise<InitOutput>;
`;

/**
 * wasm-bindgen ends its declarations with those of its loaders. These name types of the DOM library, which a program
 * for Node does not have.
 * @param {string} types
 */
export function withoutDomTypes(types) {
  const start = types.indexOf("export type InitInput");
  if (start < 0) fail("wasm-bindgen's declarations have changed their form. Adapt scripts/lib/pkg.mjs.");
  return types.slice(0, start) + LOADER_TYPES;
}

export function buildPkg() {
  const env = wasmPackEnvironment();
  run(["cargo", "fetch", "--quiet"]);
  const [hash, staging] = [sourceHash(), join(root, "target/pkg")];
  const options = ["--target", "web", "--mode", "no-install", "--profile", "wasm", "--no-pack", "--no-opt"];
  run(["wasm-pack", "--quiet", "build", ...options, "--out-dir", staging, "--", "--no-default-features"], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: remappings().join("\x1f") },
  });
  fs.mkdirSync(join(root, "pkg"), { recursive: true });
  const binary = join(root, "pkg/phasecast_bg.wasm");
  // Inlining saves a little before compression, and costs a tenth more after it.
  const shrink = ["-O2", "--one-caller-inline-max-function-size=0", "--strip-debug", "--strip-producers"];
  run([...tool("binaryen", "wasm-opt"), ...shrink, join(staging, "phasecast_bg.wasm"), "-o", binary]);
  fs.copyFileSync(join(staging, "phasecast.js"), join(root, "pkg/phasecast.js"));
  const types = fs.readFileSync(join(staging, "phasecast.d.ts"), "utf8");
  fs.writeFileSync(join(root, "pkg/phasecast.d.ts"), withoutDomTypes(types));
  writeCrateLicences();
  fs.writeFileSync(STAMP, `${hash}\n`);
  console.log(`Built pkg/: ${Math.round(gzipSync(fs.readFileSync(binary)).length / 1000)} kB of wasm, gzipped.`);
}
