/** What the rest of the page calls, once a lesson has been asked for. */
import "./lesson.css";
import "./standing.tsx";

export { takeIn } from "./building.ts";
export { click } from "./clicker.ts";
export { holdsScreen, live } from "./course.ts";
export { changed, fromLink, fromName, linkToScreen, openJson, openShipped, resume, store } from "./opening.ts";
export { LessonTitle, Strip } from "./Strip.tsx";
