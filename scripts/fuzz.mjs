// npm run fuzz [-- PART…]: fuzzes each reader with libFuzzer, and the link decoder, for FUZZ_SECONDS each.

import * as fs from "node:fs";
import { join } from "node:path";
import { needPackages } from "./lib/install.mjs";
import { runParts } from "./lib/parts.mjs";
import { needPrograms } from "./lib/programs.mjs";
import { attempt, output, root, run } from "./lib/shell.mjs";

const SECONDS = process.env.FUZZ_SECONDS ?? "180";
const SAMPLES = "tests/certificates/fixtures/version-1";
const COVERAGE = ["level=4", "inline-8bit-counters", "pc-table", "trace-compares"];
const RUSTFLAGS = ["--cfg fuzzing -Cpasses=sancov-module"]
  .concat(COVERAGE.map((option) => `-Cllvm-args=-sanitizer-coverage-${option}`))
  .join(" ");

/**
 * An input is a topology, a protocol and a certificate, with NUL between them.
 * @param {string} corpus
 */
function seedProofs(corpus) {
  const read = (/** @type {string} */ name) => fs.readFileSync(join(root, SAMPLES, name), "utf8");
  for (const name of fs.readdirSync(join(root, SAMPLES)).filter((file) => !file.endsWith(".json"))) {
    const certificate = JSON.parse(read(name.replace(/\w+$/, "json")));
    fs.writeFileSync(join(corpus, name), [certificate.on, read(name), JSON.stringify(certificate)].join("\0"));
  }
}

/** @param {string} format */
function reader(format) {
  needPrograms("cargo", "c++");
  // Naming the target keeps the flags away from build scripts.
  const target = output(["rustc", "--print", "host-tuple"]) ?? "";
  const what = ["--package", "phasecast-fuzz", "--example", "readers", "--features", "engine"];
  run(["cargo", "build", "--quiet", "--target", target, ...what], { env: { RUSTFLAGS } });

  const corpus = join(root, "target/fuzz", format);
  fs.mkdirSync(corpus, { recursive: true });
  if (format === "proofs") seedProofs(corpus);
  for (const folder of ["examples", "fuzz/seeds", "tests/fixtures/version-1"]) {
    const seeds = fs.readdirSync(join(root, folder)).filter((name) => name.endsWith(`.${format}`));
    for (const name of seeds) fs.copyFileSync(join(root, folder, name), join(corpus, name));
  }
  const options = [
    `-max_total_time=${SECONDS}`,
    `-max_len=${format === "proofs" ? 6000 : 600}`,
    "-verbosity=0",
    "-print_funcs=0",
    "-print_final_stats=1",
  ];
  const fuzzer = join(root, "target", target, "debug/examples/readers");
  return attempt([fuzzer, corpus, `-artifact_prefix=${corpus}-`, ...options], { env: { FORMAT: format } });
}

runParts({
  bcast: () => reader("bcast"),
  spec: () => reader("spec"),
  minsky: () => reader("minsky"),
  proofs: () => reader("proofs"),
  graphml: () => reader("graphml"),
  gml: () => reader("gml"),
  dot: () => reader("dot"),
  csv: () => reader("csv"),
  links() {
    needPackages();
    return attempt([process.execPath, "tests/browser/link-fuzzer.mjs", SECONDS]);
  },
});
