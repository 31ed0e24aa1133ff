// A Rust toolchain for wasm32, with wasm-pack and wasm-bindgen.
//
// The target comes from rustup. Where rustup cannot download it, the standard library is built from
// Debian's sources instead. What is built goes in the user's cache folder, once.

import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { needComponent, needRust } from "./install.mjs";
import { aptInstall } from "./programs.mjs";
import { attempt, fail, findOnPath, output, root, run } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "wasm-toolchain");
const builtWith = join(cache, "built-with");
const env = { PATH: join(cache, "bin") + delimiter + process.env.PATH };

function hasTarget() {
  const folder = output(["rustc", "--print", "target-libdir", "--target", TARGET], { env });
  const outdated = fs.existsSync(builtWith) && fs.readFileSync(builtWith, "utf8").trim() !== debianRust();
  return folder !== undefined && fs.existsSync(folder) && !outdated;
}

function needTarget() {
  needRust();
  if (hasTarget()) return;
  for (const name of ["bin/rustc", "built-with", "lib"]) fs.rmSync(join(cache, name), { recursive: true, force: true });
  if (!hasTarget() && !attempt(["rustup", "target", "add", TARGET])) buildStandardLibrary();
}

/** Installs what is missing, and returns the environment in which to run wasm-pack. */
export function wasmPackEnvironment() {
  needTarget();
  // Unoptimised, these two install sooner and run fast enough.
  const install = ["cargo", "install", "--quiet", "--debug", "--force", "--root", cache];
  const lock = fs.readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1];
  if (output(["wasm-bindgen", "--version"], { env }) !== `wasm-bindgen ${version}`) {
    console.log(`Installing wasm-bindgen ${version}; this takes a few minutes, once…`);
    run([...install, `wasm-bindgen-cli@${version}`]);
  }
  if (!output(["wasm-pack", "--version"], { env })) {
    console.log("Installing wasm-pack; this takes a few minutes, once…");
    run([...install, "wasm-pack"]);
  }
  return env;
}

/** Installs what is missing, and returns a Clippy that can read the target's standard library. */
export function wasmClippy() {
  needTarget();
  if (!fs.existsSync(builtWith)) {
    needComponent("clippy");
    return { command: ["cargo", "clippy"], env };
  }
  const debianClippy = "/usr/bin/cargo-clippy";
  if (!fs.existsSync(debianClippy)) needDebian(["rust-web-clippy"]);
  return { command: [debianClippy, "clippy"], env: { ...env, CARGO: "/usr/bin/cargo", SYSROOT: cache } };
}

/** @param {string[]} packages */
function needDebian(packages) {
  if (!aptInstall(packages)) fail(`This needs: sudo apt-get install ${packages.join(" ")}`);
}

const debianRust = () => output(["/usr/bin/rustc", "--version"]);

function buildStandardLibrary() {
  if (!findOnPath("apt-get")) fail(`This needs Rust's ${TARGET} target: rustup target add ${TARGET}`);
  console.log(`rustup could not add ${TARGET}. Building it from Debian's sources, once…`);
  if (!debianRust() || !fs.existsSync("/usr/lib/rustlib/src/rust/library")) {
    needDebian(["rustc-web", "cargo-web", "rust-web-src"]);
  }
  const scratch = fs.mkdtempSync(join(tmpdir(), "wasm-std-"));
  run(["/usr/bin/cargo", "init", "--quiet", "--lib", "--vcs", "none", "--name", "scratch", scratch]);
  run(["/usr/bin/cargo", "build", "--quiet", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"], {
    cwd: scratch,
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
      CARGO_TARGET_DIR: join(scratch, "target"),
    },
  });

  const host = output(["/usr/bin/rustc", "--print", "host-tuple"]) ?? "";
  const [built, libraries] = [
    join(scratch, "target", TARGET, "release/deps"),
    join(cache, "lib/rustlib", TARGET, "lib"),
  ];
  const hostFolder = join(cache, "lib/rustlib", host);
  for (const folder of [libraries, hostFolder, join(cache, "bin")]) fs.mkdirSync(folder, { recursive: true });
  for (const file of fs.readdirSync(built).filter((name) => /^lib(?!scratch).*\.(rlib|rmeta)$/.test(name))) {
    fs.copyFileSync(join(built, file), join(libraries, file));
  }
  fs.rmSync(scratch, { recursive: true });
  fs.symlinkSync(`/usr/lib/rustlib/${host}/lib`, join(hostFolder, "lib"));
  // Debian's compiler has no linker for wasm, so the usual toolchain lends its own.
  fs.symlinkSync(
    join(output(["rustc", "--print", "sysroot"]) ?? "", "lib/rustlib", host, "bin"),
    join(hostFolder, "bin"),
  );
  fs.writeFileSync(join(cache, "bin/rustc"), `#!/bin/sh\nexec /usr/bin/rustc --sysroot "${cache}" "$@"\n`, {
    mode: 0o755,
  });
  fs.writeFileSync(builtWith, `${debianRust()}\n`);
}
