/** The sheet of lessons: those that come with the page, and the user's own. */

import { FolderOpen, ListPlus, Pencil } from "lucide-preact";
import type { VNode } from "preact";
import { pickFile } from "../../state/keep/files.ts";
import { claimOf, type Work } from "../../state/keep/works.ts";
import { setEditing, startLesson } from "../../state/lesson/building.ts";
import { course } from "../../state/lesson/course.ts";
import type { Lesson } from "../../state/lesson/format.ts";
import { open, openLesson } from "../../state/lesson/opening.ts";
import { SHIPPED, savedLessons } from "../../state/lesson/shelf.ts";
import { Button } from "../../ui/controls.tsx";
import { count } from "../../ui/words.ts";
import { Works } from "../sheets/Works.tsx";

function describe({ pages, attempts, name }: Lesson): string {
  const exercises = pages.filter(({ exercise }) => exercise).length;
  const tried = attempts?.length ? `, ${attempts.length} attempted${name ? ` by ${name}` : ""}` : "";
  return count(pages.length, "page") + (exercises ? `, ${count(exercises, "exercise")}` : "") + tried;
}

export function Lessons(): VNode {
  const now = course.value;
  const reopen = (work: Work<Lesson>): void => open(work.content, { claim: claimOf(work) });
  return (
    <>
      <ul class="cards">
        {SHIPPED.map(({ name, title, about }) => (
          <li key={name}>
            <button type="button" onClick={() => openLesson(name)}>
              {title}
            </button>
            <p>{about}</p>
          </li>
        ))}
      </ul>
      <h3>Your lessons</h3>
      <div class="actions">
        <Button label="New lesson from this screen" icon={ListPlus} disabled={now?.concealed} onClick={startLesson} />
        {now && !now.editing && <Button label="Edit the open lesson" icon={Pencil} onClick={() => setEditing(true)} />}
        <Button label="Open a lesson's file" icon={FolderOpen} onClick={pickFile} />
      </div>
      <Works
        name="Your lessons"
        empty="A lesson that you write or answer is kept here, in this browser only."
        shelf={savedLessons}
        current={now?.claim}
        describe={describe}
        onOpen={reopen}
      />
    </>
  );
}
