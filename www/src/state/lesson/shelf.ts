/** The lessons that come with the page, and those kept in this browser. */
import { shelf } from "../keep/works.ts";
import { type Lesson, toLesson } from "./format.ts";

export const SHIPPED = [
  { name: "tour", title: "Tour", about: "Seven stops that show what the page can do." },
  { name: "paper", title: "The paper in twenty minutes", about: "From a broadcast to the table of what is decidable." },
  {
    name: "locks",
    title: "Locks: exercises",
    about: "Guess, break, repair and write a protocol for mutual exclusion.",
  },
  {
    name: "guards",
    title: "Guards, handshakes and starvation",
    about: "Dining philosophers, fair runs, a token and lost messages, with exercises.",
  },
];

const files = import.meta.glob<unknown>("../../../../lessons/*.lesson.json", { import: "default" });

export async function loadLesson(name: string): Promise<Lesson> {
  const load = files[`../../../../lessons/${name}.lesson.json`];
  if (!load) throw new Error(`There is no lesson named “${name}”.`);
  return toLesson(await load());
}

export const savedLessons = shelf("phasecast.lesson.", "lesson", (json): Lesson | undefined => {
  try {
    return toLesson(json);
  } catch {
    // A later release's lesson is left as it is.
    return undefined;
  }
});
