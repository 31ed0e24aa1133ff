/** A lesson on its way to the class, and a student's answers on their way back. */

import { useSignal } from "@preact/signals";
import { Eraser, HardDriveDownload, Save } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { home } from "../../host/address.ts";
import { confirmed, saveBlob } from "../../host/frame.ts";
import { isSingle, singleFile } from "../../host/single.ts";
import { fileName } from "../../state/keep/files.ts";
import { encodeLink } from "../../state/keep/link.ts";
import type { Course } from "../../state/lesson/course.ts";
import { blank, type Lesson, MOST_TITLE, submission, toFile } from "../../state/lesson/format.ts";
import { attemptAt, live, update } from "../../state/lesson/live.ts";
import { linkTo } from "../../state/lesson/opening.ts";
import { turn } from "../../state/lesson/turning.ts";
import { KINDS } from "../../state/lesson/words.ts";
import { Button, set } from "../../ui/controls.tsx";
import { messageOf } from "../../ui/words.ts";
import { Field, Length, OtherWays } from "../sheets/links.tsx";
import css from "./lesson.module.css";

const saveAs = (lesson: Lesson, name: string): void =>
  saveBlob(new Blob([toFile(lesson)], { type: "application/json" }), name);

/** The link to `lesson` as it stands, or why there is none. Never that of an earlier state. */
function useLink(lesson: Lesson): { link?: string; error?: string } {
  const json = JSON.stringify(lesson);
  const made = useSignal<{ json: string; link?: string; error?: string }>();
  useEffect(() => {
    let wanted = true;
    encodeLink(linkTo(lesson))
      .then(
        (fragment) => ({ link: `${home()}#${fragment}` }),
        (error) => ({ error: messageOf(error) }),
      )
      .then((result) => wanted && set(made, { json, ...result })());
    return () => {
      wanted = false;
    };
  }, [json]);
  return made.value?.json === json ? made.value : {};
}

export function ShareLesson(): VNode {
  const lesson = blank((live.value as Course).lesson);
  const { link, error } = useLink(lesson);
  const problem = useSignal("");
  const saveWithPlayground = (): Promise<void> =>
    encodeLink(linkTo(lesson), Infinity)
      .then(singleFile)
      .then((html) => saveBlob(new Blob([html], { type: "text/html" }), fileName(lesson.title, ".html")))
      .catch((failure) => set(problem, messageOf(failure))());
  return (
    <>
      <p>The link holds the whole lesson, without your answers. Nothing is sent to a server.</p>
      {link && <Field label="Link" value={link} copyAtOnce />}
      {link && <Length link={link} />}
      {isSingle && <p class="muted">This link works only where this file is. To send the lesson, send one of these.</p>}
      <div class="actions">
        <Button
          label="Save as a file"
          icon={Save}
          onClick={() => saveAs(lesson, fileName(lesson.title, ".lesson.json"))}
        />
        <Button label="Download with the playground" icon={HardDriveDownload} onClick={saveWithPlayground} />
      </div>
      <p class="failed" role="alert">
        {problem.value || error}
      </p>
      {link && <OtherWays link={link} height={780} />}
    </>
  );
}

export function HandIn(): VNode {
  const { lesson } = live.value as Course;
  const work = submission(lesson);
  const { link = "", error } = useLink(work);
  const named = Boolean(work.name?.trim());
  const rename = (name: string): void => update((now) => ({ lesson: { ...now.lesson, name } }));
  const clear = (): void => turn((now) => ({ lesson: blank(now.lesson) }));
  return (
    <>
      <dl class={`pairs ${css.attempts}`}>
        {work.pages.map((page) => (
          <div key={page.id}>
            <dt>
              {page.title} <small>{page.exercise && KINDS[page.exercise]}</small>
            </dt>
            <dd class="muted">{attemptAt(lesson, page) ? "Attempted" : <span class={css.open}>Not attempted</span>}</dd>
          </div>
        ))}
      </dl>
      <div class="field">
        <label>
          Your name
          <input
            autoComplete="name"
            maxLength={MOST_TITLE}
            value={work.name}
            onInput={({ currentTarget }) => rename(currentTarget.value)}
          />
        </label>
      </div>
      <p class="muted">
        {named
          ? "Send your teacher the link or the file."
          : "Give your name, to get a link and a file for your teacher."}{" "}
        This page sends nothing itself.
      </p>
      {named && !error && <Field label="Link" value={link} />}
      {named && <Length link={link} />}
      <p class="failed" role="alert">
        {error}
      </p>
      <div class="actions">
        <Button
          label="Save as a file"
          icon={Save}
          disabled={!named}
          onClick={() => saveAs(work, fileName(`${work.title} ${work.name}`, ".answers.json"))}
        />
        <span class="gap" />
        <Button
          label="Clear my answers"
          icon={Eraser}
          look="quiet"
          disabled={!work.attempts?.length}
          onClick={() => confirmed("Throw all your answers in this lesson away?", clear)}
        />
      </div>
    </>
  );
}
