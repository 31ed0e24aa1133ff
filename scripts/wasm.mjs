// npm run wasm: rebuilds pkg/ from the Rust source.

import { buildPkg } from "./lib/pkg.mjs";

buildPkg();
