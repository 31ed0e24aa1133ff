/**
 * Loads the page's TypeScript into Node through Vite, so that JSX, style sheets, `?raw` and `import.meta.glob` work as
 * they do in the page. There is no DOM. Within one test file, each module is evaluated once.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createServer, createServerModuleRunner } from "vite";
import { root } from "../../scripts/lib/shell.mjs";

const server = await createServer({
  configFile: false,
  root: join(root, "www"),
  logLevel: "warn",
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, watch: null, ws: false },
});
const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });

/** The exports of a module, by its path below www/src: `const { overlap } = await load("draw/plane/box.ts")`. */
export const load = (path) => runner.import(join(root, "www/src", path));

/** The exports of the wasm module, ready to be called. It is the same instance that the page's modules import. */
export async function loadWasm() {
  const wasm = await runner.import(join(root, "pkg/phasecast.js"));
  wasm.initSync({ module: readFileSync(join(root, "pkg/phasecast_bg.wasm")) });
  return wasm;
}
