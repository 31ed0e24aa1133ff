/** What the page knows of an open lesson. The lessons' own code is loaded with the first one. */
import { computed, signal } from "@preact/signals";
import type { Diagnostic } from "../../../pkg/phasecast.js";
import type { Saying } from "../answer/VerdictLine.tsx";
import type { Course } from "../lesson/course.ts";

export const course = signal<Course>();
export const page = computed(() => course.value?.lesson.pages[course.value.index]);

/** Set before any course is. */
export const lessons = signal<typeof import("../lesson/index.ts")>();

export async function loadLessons(): Promise<NonNullable<typeof lessons.value>> {
  lessons.value = await import("../lesson/index.ts");
  return lessons.value;
}

/** How the attempt at an exercise stands. It takes the verdict's place while that is concealed. */
export const standing = signal<Saying>();

/** A warning such as "unreachable" would give an answer away. To someone who writes the protocol it is only a help. */
export const withoutSpoilers = (found: Diagnostic[]): Diagnostic[] =>
  course.value?.concealed && page.value?.exercise !== "repair"
    ? found.filter(({ severity }) => severity === "error")
    : found;
