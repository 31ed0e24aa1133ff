/** A copy of the project as it is just after cloning: with no packages installed and nothing built. */
import { cpSync } from "node:fs";
import { relative } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../command.mjs";

export function freshCheckout() {
  const cwd = scratch();
  const filter = (path) => !/^(\.git|node_modules|target|www.dist)$/.test(relative(root, path));
  cpSync(root, cwd, { recursive: true, filter });
  return cwd;
}
