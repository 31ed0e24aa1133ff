// www/dist: the playground as static files, and as the one file phasecast.html.

import { tool } from "./install.mjs";
import { completeSiteLicences } from "./licences.mjs";
import { run } from "./shell.mjs";

/** Needs only Node, since pkg/ is committed. */
export function buildSite() {
  const build = [...tool("vite"), "build", "--logLevel", "warn", "--mode"];
  run([...build, "production"]);
  // The one file takes its licences from the site.
  completeSiteLicences();
  run([...build, "single"]);
}
