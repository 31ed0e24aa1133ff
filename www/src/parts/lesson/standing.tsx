/** What the verdict's line says while the answer is concealed. On a phone that line stays in sight. */

import { computed } from "@preact/signals";
import { Check, Eye, EyeOff, PencilLine, TriangleAlert, X } from "lucide-preact";
import { text } from "../../state/document.ts";
import { concealed, page } from "../../state/lesson/course.ts";
import type { Page } from "../../state/lesson/format.ts";
import { makeGuess, mark, marking } from "../../state/lesson/marking.ts";
import { reveal } from "../../state/lesson/turning.ts";
import { goal, links, networksIn } from "../../state/lesson/words.ts";
import { chosenTarget, on } from "../../state/question.ts";
import { Button } from "../../ui/controls.tsx";
import { Spinner } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import type { Saying } from "../answer/saying.ts";

const INVITATIONS = {
  run: "Pick a node and make its move.",
  repair: "Change the text or the drawing. Each change is marked at once.",
};

function say({ exercise, ...set }: Page): Saying {
  const error = marking.error.value;
  if (error) {
    const detail = sentence(`this exercise cannot be marked: ${error}`);
    return { tone: "trouble", icon: <TriangleAlert />, headline: "No mark", detail };
  }
  if (exercise !== "run" && exercise !== "repair") {
    const action = (
      <>
        <Button label="Yes, coverable" onClick={() => makeGuess("coverable")} />
        <Button label="No, uncoverable" onClick={() => makeGuess("uncoverable")} />
      </>
    );
    const networks = networksIn(set.on).replace(/^any /, "some ") + links.value;
    const asSet = text.value === set.text && on.value === set.on && chosenTarget.value === set.target;
    const detail = asSet ? "" : `In the exercise's own text, is ${goal.value} possible on ${networks}?`;
    return { tone: "asking", icon: <EyeOff />, headline: "Your guess?", detail, action };
  }
  const { grade, unchecked, faultyExercise, reason: why } = mark.value ?? {};
  const reason = unchecked ? `${why} This mark is unchecked. ${sentence(unchecked)}` : why;
  if (grade === "right") {
    const action = <Button label="Show the verdicts" icon={Eye} onClick={reveal} />;
    return { tone: "right", icon: <Check />, headline: "Right", detail: reason, action };
  }
  if (grade === "wrong") return { tone: "unknown", icon: <X />, headline: "Not yet", detail: reason };
  if (faultyExercise) return { tone: "trouble", icon: <TriangleAlert />, headline: "No mark", detail: reason };
  if (grade === "undecided") return { tone: "unknown", icon: <EyeOff />, headline: "Undecided", detail: reason };
  if (grade) return { tone: "waiting", icon: <PencilLine />, headline: "Your turn", detail: INVITATIONS[exercise] };
  return { tone: "waiting", icon: marking.slow.value ? <Spinner /> : <PencilLine />, headline: "Marking…", detail: "" };
}

export const standing = computed(() => (concealed.value && page.value ? say(page.value) : undefined));
