// www/dist: the playground as static files, and as the one file phasecast.html.

import { tool } from "./install.mjs";
import { run } from "./shell.mjs";

/** Needs only Node, since pkg/ is committed. */
export function buildSite() {
  for (const mode of ["production", "single"]) run([...tool("vite"), "build", "--mode", mode, "--logLevel", "warn"]);
}
