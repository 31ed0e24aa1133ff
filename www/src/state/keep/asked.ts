/**
 * The question in a saved file. A goal becomes the file's `target` line where that is possible. The rest stands in
 * comments at its end, which the page takes out again when it opens the file.
 */
import { split } from "../topologies.ts";
import type { Snapshot } from "./snapshot.ts";

type Asked = Pick<Snapshot, "text" | "on" | "target">;

const COMMENTS = /(?<=\n)(?:# Asked for: (.+)\n)?# Asked on: (\S+)\s*$/;

export function withQuestion({ text, on, target }: Asked): string {
  if (on === "graphs" && target === undefined) return text;
  const goal = target === undefined ? "" : `# Asked for: ${target.replaceAll("\n", " ")}\n`;
  return `${text}${text.endsWith("\n") ? "" : "\n"}${goal}# Asked on: ${on}\n`;
}

export function withoutQuestion(file: string): Asked {
  const text = file.replace(/\r\n?/g, "\n");
  const [, target, on] = COMMENTS.exec(text) ?? [];
  return on && split(on).kind ? { text: text.replace(COMMENTS, ""), on, target } : { text, on: "graphs" };
}
