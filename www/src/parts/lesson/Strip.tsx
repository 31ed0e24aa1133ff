/** A lesson speaks from a strip above the panes, which stay live. */

import { ChevronDown, Minimize2, Pencil, Send, X } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { setEditing } from "../../state/lesson/building.ts";
import type { Course } from "../../state/lesson/course.ts";
import { MOST_TITLE } from "../../state/lesson/format.ts";
import { live, pageOf, update } from "../../state/lesson/live.ts";
import { end } from "../../state/lesson/opening.ts";
import { turnTo } from "../../state/lesson/turning.ts";
import { complain } from "../../state/notices.ts";
import { embedded, openSheet, present, presenting } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { Builder } from "./Builder.tsx";
import { Figure } from "./Figure.tsx";
import css from "./lesson.module.css";
import { Task } from "./Task.tsx";

const finish = (): Promise<void> => end().catch(complain);

/** For the header, in place of the document's. */
export function LessonTitle(): VNode {
  const { title, name } = live.value?.lesson ?? {};
  if (!live.value?.editing) return <span>{name ? `${title}, by ${name}` : title}</span>;
  return (
    <input
      aria-label="Title of this lesson"
      maxLength={MOST_TITLE}
      value={title}
      onInput={({ currentTarget }) => update(({ lesson }) => ({ lesson: { ...lesson, title: currentTarget.value } }))}
    />
  );
}

function Contents({ lesson: { pages }, index }: Course): VNode {
  return (
    <div class={css.contents}>
      <span aria-hidden="true">
        {index + 1} / {pages.length}
      </span>
      <ChevronDown aria-hidden="true" />
      <select aria-label="Page" value={index} onChange={({ currentTarget }) => turnTo(Number(currentTarget.value))}>
        {pages.map(({ title }, at) => (
          <option key={at} value={at}>
            {at + 1}. {title}
          </option>
        ))}
      </select>
    </div>
  );
}

function Turning({ lesson, index, editing }: Course): VNode {
  const last = index === lesson.pages.length - 1;
  const homework = lesson.pages.some(({ exercise }) => exercise) && !presenting.value;
  const due = homework && last && lesson.pages[index]?.exercise !== undefined;
  return (
    <div class="actions">
      {editing === false && !presenting.value && (
        <Button label="Edit the lesson" icon={Pencil} look="quiet icon" onClick={() => setEditing(true)} />
      )}
      {homework && !due && <Button label="Hand in" icon={Send} look="quiet" onClick={() => openSheet("handin")} />}
      <Button label="Back" look="quiet" disabled={index === 0} onClick={() => turnTo(index - 1)} />
      <Button
        label={!last ? "Next" : due ? "Hand in" : "Finish"}
        look="primary"
        onClick={!last ? () => turnTo(index + 1) : due ? () => openSheet("handin") : finish}
      />
      {presenting.value ? (
        <Button label="End presentation" icon={Minimize2} look="quiet icon" onClick={() => present(false)} />
      ) : (
        <Button
          label={`End the ${lesson.title === "Tour" ? "tour" : "lesson"}`}
          icon={X}
          look="quiet icon"
          onClick={finish}
        />
      )}
    </div>
  );
}

function Reader({ now }: { now: Course }): VNode {
  const { title, notes, pane, exercise } = pageOf(now);
  const strip = useRef<HTMLElement>(null);
  // An embed must not pull the page around it to itself.
  useEffect(() => void (embedded || strip.current?.focus()), []);
  useLayoutEffect(() => scrollTo(0, 0), [now.index]);
  return (
    <aside
      class={css.lesson}
      aria-label={now.lesson.title || "Lesson"}
      data-pane={pane}
      data-exercise={exercise}
      tabIndex={-1}
      ref={strip}
    >
      <Contents {...now} />
      <h2 aria-live="polite">{title || "Untitled"}</h2>
      <Turning {...now} />
      {notes && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: long notes scroll, so the keyboard must reach them
        <p class={css.notes} aria-live="polite" tabIndex={0}>
          <Prose text={notes} />
        </p>
      )}
      <Task now={now} />
    </aside>
  );
}

export function Strip(): VNode | null {
  const now = live.value;
  if (!now) return null;
  const { figure, exercise } = pageOf(now);
  return (
    <>
      {now.editing ? <Builder now={now} /> : <Reader now={now} />}
      {figure && !exercise && <Figure name={figure} />}
    </>
  );
}
