// www/dist: the playground as static files.

import { tool } from "./install.mjs";
import { run } from "./shell.mjs";

/** Needs only Node, since pkg/ is committed. */
export function buildSite() {
  run([...tool("vite"), "build", "--logLevel", "warn"]);
}
