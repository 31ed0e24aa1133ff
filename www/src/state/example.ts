/** The gallery's entry for the open document. */

import { computed } from "@preact/signals";
import { example, text } from "./document.ts";
import { gallery, loadExample, nameOf } from "./keep/gallery.ts";
import { task } from "./task.ts";

export const described = computed(() => gallery.find(({ file }) => file === example.value));
const original = task(() => described.value && nameOf(described.value), loadExample);
/** The text is no longer that of the example. */
export const departed = computed(() => original.value.value !== undefined && original.value.value.text !== text.value);
