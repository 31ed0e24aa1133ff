/** Files in and out: the picker, a drop, a paste outside the editor, and downloads. */

import { call } from "../../engine/index.ts";
import { saveBlob } from "../../host/frame.ts";
import { messageOf } from "../../ui/words.ts";
import { changed } from "../difference.ts";
import { reading, text, title, upToDate } from "../document.ts";
import { toFile } from "../lesson/format.ts";
import { live } from "../lesson/live.ts";
import { openLessonJson } from "../lesson/opening.ts";
import { adopt, setMode } from "../network/simulator.ts";
import { complain, notify } from "../notices.ts";
import { chosenTarget, on, targets } from "../question.ts";
import { variable } from "../signals.ts";
import { closeSheet } from "../view.ts";
import { openProof } from "../why/open.ts";
import { withoutQuestion, withQuestion } from "./asked.ts";
import { isNetworkFile, openNetwork } from "./networks.ts";
import { openDocument } from "./open.ts";
import { type Fields, isRun, newDocument } from "./snapshot.ts";

const MOST_BYTES = 32 << 20;

/** A file is being dragged over the page. */
const [dragging, setDragging] = variable(false);

export { dragging };

/** Takes a lesson, a proof, the page's own export of a run, or the command line's answer with a witness in it. */
async function openJson(name: string, json: string): Promise<void> {
  let value: Fields | null;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new Error(`${name} is not valid JSON. ${messageOf(error)}`);
  }
  if (value?.phasecast === "lesson") return openLessonJson(value);
  if (value?.format === "phasecast-certificate") return openProof(name, json, value.on);
  const run = value?.witness ?? value;
  if (!isRun(run)) throw new Error(`${name} holds no run: expected “nodes”, “edges” and “steps”.`);
  setMode("simulate");
  adopt(run, 0);
}

async function openFile(file: File): Promise<void> {
  closeSheet();
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is larger than ${MOST_BYTES >> 20} MiB, the most that the page opens.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} could not be read. If it is a folder, open one of the files in it.`);
  });
  const content = await call("decode", [new Uint8Array(bytes)]);
  if (content.includes("\0")) throw new Error(`${file.name} is not a text file.`);
  if (/\.json$/i.test(file.name) || /^\s*\{\s*("phasecast"|"format":\s*"phasecast-)/.test(content))
    await openJson(file.name, content);
  else if (await isNetworkFile(file.name, content)) await openNetwork(file.name, content);
  else openDocument({ ...newDocument(content, file.name.replace(/\.\w+$/, "")), ...withoutQuestion(content) });
}

export function pickFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => input.files?.[0] && openFile(input.files[0]).catch(complain);
  input.click();
}

export const fileName = (words: string, ending: string): string =>
  (words.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "") || "protocol").toLowerCase() + ending;

/** Downloads `content` under the document's title followed by `ending`. */
export function download(content: BlobPart, ending: string, type = "application/octet-stream"): void {
  saveBlob(new Blob([content], { type }), fileName(title.value, ending));
}

/** Saves the text with the question that is asked of it. The text on the page stays as it is. */
export async function saveText(): Promise<void> {
  const format = reading.latest.value?.format ?? "bcast";
  let asked = { text: text.value ?? "", on: on.value, target: chosenTarget.value };
  if (asked.target !== undefined && format === "bcast" && upToDate.value && targets.value.length > 0) {
    // If the goal cannot be written as a target, the comment keeps it.
    const changes = await call("edit", [asked.text, { kind: "setTargets", names: targets.value }]).catch(
      () => undefined,
    );
    if (changes) asked = { ...asked, text: changed(asked.text, changes), target: undefined };
  }
  download(withQuestion(asked), `.${format}`);
}

/** Saves what is open: a lesson with all that has been done in it, or else the text. */
export function saveFile(): void {
  const lesson = live.value?.lesson;
  if (lesson)
    saveBlob(new Blob([toFile(lesson)], { type: "application/json" }), fileName(lesson.title, ".lesson.json"));
  else saveText().catch(complain);
}

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element && target.closest("input:not([type=range]), textarea, [contenteditable=true]") !== null;

/** A single line is more likely a slip than a protocol. */
function openPasted(data: DataTransfer | null): void {
  const pasted = data?.getData("text/plain") ?? "";
  if (pasted.trim().includes("\n")) openDocument(newDocument(pasted, "Pasted text"));
}

export function acceptFiles(): void {
  const take = (event: Event, data: DataTransfer | null): boolean => {
    const file = data?.files[0];
    // A word processor sends a picture of the text along with it.
    if (!file || (/^image\/|pdf$/.test(file.type) && data.getData("text/plain").trim())) return false;
    // In the capturing phase, or the editor would insert the file at the cursor.
    event.preventDefault();
    event.stopPropagation();
    const entry = [...data.items].find(({ kind }) => kind === "file")?.webkitGetAsEntry();
    if (entry?.isDirectory) complain(`${file.name} is a folder. Open one of the files in it.`);
    else openFile(file).catch(complain);
    if (data.files.length > 1) notify({ text: `The page opens one file at a time, and took ${file.name}.` });
    return true;
  };
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(true);
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) setDragging(false);
  });
  addEventListener(
    "drop",
    (event) => {
      setDragging(false);
      if (take(event, event.dataTransfer) || isTyping(event.target) || !event.dataTransfer?.files.length) return;
      // The browser would leave the page to show the picture.
      event.preventDefault();
      openPasted(event.dataTransfer);
    },
    true,
  );
  addEventListener("paste", (event) => {
    if (isTyping(event.target) || event.defaultPrevented || take(event, event.clipboardData)) return;
    openPasted(event.clipboardData);
  });
}
