/** The fragment of a link to what is on the screen, kept up to date for an embed's way out. */
import { text } from "../document.ts";
import { course } from "../lesson/course.ts";
import { linkToScreen } from "../lesson/opening.ts";
import { task } from "../task.ts";
import { embedded } from "../view.ts";
import { captureForLink } from "./capture.ts";
import { encodeLink } from "./link.ts";

export const fragment = task(
  () => (!embedded || text.value === undefined ? undefined : course.value ? linkToScreen() : captureForLink()),
  (link) => encodeLink(link),
);
