/** The lessons that the tests use. The files of fixtures/ must never change: add a folder instead. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const FROZEN = fileURLToPath(new URL("fixtures/version-1/", import.meta.url));
export const frozen = (name) => readFileSync(FROZEN + name, "utf8");

export const shipped = (name) =>
  JSON.parse(readFileSync(new URL(`../../lessons/${name}.lesson.json`, import.meta.url), "utf8"));

/** Answers to the repairs of lessons/locks.lesson.json. */
export const SAFE_LOCK = `${shipped("locks").pages[4].text.join("\n")}blocked -> out : ?lock\n`;
export const ELECTION = "init idle\nidle -> leader : !!me\nidle -> follower : ?me\n";
