/** npm run bench [-- PART…]: prints the figures of docs/benchmarks.md. Needs Linux, for GNU time. */
import { cpus } from "node:os";
import { chosenParts } from "../scripts/lib/parts.mjs";
import { buildSite } from "../scripts/lib/site.mjs";
import { measureChecks } from "./checks.mjs";
import { measureAgainstSpin, measureQuestions, measureRepairs } from "./features.mjs";
import { measureLimits, measureReading } from "./limits.mjs";
import { buildCommand } from "./measure.mjs";
import { measurePage } from "./page.mjs";
import { measureReal } from "./real.mjs";
import { measureSearch } from "./search.mjs";

const parts = chosenParts({
  search: measureSearch,
  real: measureReal,
  questions: measureQuestions,
  spin: measureAgainstSpin,
  repairs: measureRepairs,
  checks: measureChecks,
  page: measurePage,
  limits: measureLimits,
  reading: measureReading,
});
buildCommand();
if (parts.some(([name]) => name === "page")) buildSite();
console.log(`${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const [, measure] of parts) await measure();
