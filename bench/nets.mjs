/** node bench/nets.mjs FOLDER: decides each .spec below a folder, and holds it against any expected.tsv there. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../scripts/lib/shell.mjs";
import { openChromium } from "./chromium.mjs";
import { ask, buildCommand, memory, printTable, time } from "./measure.mjs";

const SECONDS = 5;
const folder = process.argv[2] ?? "";
if (!existsSync(folder)) fail("Name a folder of .spec files: node bench/nets.mjs FOLDER");

/** Each line holds a file, a topology and a verdict, with tabs between them. */
const answers = join(folder, "expected.tsv");
const lines = existsSync(answers) ? readFileSync(answers, "utf8").split(/\r?\n/) : [];
const expected = new Map(lines.map((line) => line.split("\t")).map(([file, , verdict]) => [file, verdict]));
const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".spec"));

buildCommand();
const chromium = await openChromium();
/** @type {Record<string, { seconds: number, mib?: number, decided: boolean, wrong: boolean }[]>} */
const runs = { Native: [], Chromium: [] };
for (const file of files.sort()) {
  const text = readFileSync(join(folder, file), "utf8");
  try {
    const native = ask("cover", text, "--format", "spec", "--timeout", `${SECONDS}`);
    const wasm = await chromium.ask("cover", text, { timeout: SECONDS });
    console.error(`${file}: ${native.result.verdict} in ${time(native)}, ${memory(native)}; Chromium ${time(wasm)}`);
    for (const [where, { result, ...cost }] of Object.entries({ Native: native, Chromium: wasm })) {
      const decided = result.verdict !== "unknown";
      const wrong = decided && result.verdict !== (expected.get(file) ?? result.verdict);
      runs[where]?.push({ ...cost, decided: decided && cost.seconds <= SECONDS, wrong });
    }
  } catch {
    console.error(`${file}: no answer; \`phasecast cover\` says why`);
  }
}
await chromium.close();

printTable(
  ["Build", `Decided within ${SECONDS} s`, "Wrong", "All together", "Slowest", "Most memory"],
  Object.entries(runs).map(([where, all]) => [
    where,
    `${all.filter(({ decided }) => decided).length} of ${files.length}`,
    expected.size > 0 ? all.filter(({ wrong }) => wrong).length : "not known",
    time({ seconds: all.reduce((sum, { seconds }) => sum + seconds, 0) }),
    time({ seconds: Math.max(...all.map(({ seconds }) => seconds)) }),
    all[0]?.mib ? memory({ mib: Math.max(...all.map(({ mib = 0 }) => mib)) }) : "not measured",
  ]),
);
if (Object.values(runs).some((all) => all.some(({ wrong }) => wrong))) process.exit(1);
