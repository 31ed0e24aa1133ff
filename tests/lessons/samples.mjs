/** The lessons that the tests use. The files of fixtures/ must never change: add a folder instead. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const FROZEN = fileURLToPath(new URL("fixtures/version-1/", import.meta.url));
export const frozen = (name) => readFileSync(FROZEN + name, "utf8");

/** A lesson with the optional fields `figure` and `fixed`, and with a repair that has no `requirements`. */
export const WITH_RULES = fileURLToPath(new URL("fixtures/figures-and-fixed-lines/rules.lesson.json", import.meta.url));

export const shipped = (name) =>
  JSON.parse(readFileSync(new URL(`../../lessons/${name}.lesson.json`, import.meta.url), "utf8"));

/** Answers to the repairs of lessons/locks.lesson.json. */
export const SAFE_LOCK = `${shipped("locks").pages[4].text.join("\n")}blocked -> out : ?lock\n`;
export const ELECTION = "init idle\nidle -> leader : !!me\nidle -> follower : ?me\n";

/** An answer to the repair of lessons/guards.lesson.json. */
export const FAIR_DINNER = shipped("guards")
  .pages[5].text.join("\n")
  .replace("eating -> thinking : tau", "eating -> full : tau\nfull -> thinking : tau when no hungry");
