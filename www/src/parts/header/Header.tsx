import {
  BookOpen,
  CircleQuestionMark,
  Download,
  FolderOpen,
  GraduationCap,
  Library,
  Link,
  Moon,
  Presentation,
  Sun,
} from "lucide-preact";
import type { VNode } from "preact";
import { rename, title } from "../../state/document.ts";
import { claim, unsaved } from "../../state/keep/navigation.ts";
import { course } from "../../state/lesson/course.ts";
import { openLesson } from "../../state/lesson/opening.ts";
import { dark, switchTheme } from "../../state/theme.ts";
import { embedded, openSheet, present, presenting } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { LessonTitle } from "../lesson/Strip.tsx";
import css from "./header.module.css";

const OpenInFull = lazy(async () => (await import("./OpenInFull.tsx")).OpenInFull);

function Title(): VNode {
  const kept = course.value ? course.value.claim : claim.value;
  return (
    <div class={css.title}>
      {course.value ? (
        <LessonTitle />
      ) : embedded ? (
        <span>{title}</span>
      ) : (
        <input
          aria-label="Title of this document"
          maxLength={200}
          value={title.value}
          onInput={(event) => rename(event.currentTarget.value)}
        />
      )}
      {unsaved.value ? <small class="failed">Not stored</small> : kept && <small>Kept in this browser</small>}
    </div>
  );
}

function Commands(): VNode {
  const talk = presenting.value;
  return (
    <nav aria-label="Commands">
      <Button label="Examples" icon={BookOpen} look="quiet" onClick={() => openSheet("examples")} />
      <Button label="Lessons" icon={Library} look="quiet" onClick={() => openSheet("lessons")} />
      {!talk && (
        <>
          <Button label="Tour" icon={GraduationCap} look="quiet" onClick={() => openLesson("tour")} />
          <Button label="Files" icon={FolderOpen} look="quiet" onClick={() => openSheet("files")} />
          <Button label="Export" icon={Download} look="quiet" onClick={() => openSheet("export")} />
          <Button
            label="Share"
            icon={Link}
            look="primary"
            onClick={() => openSheet(course.value ? "lesson" : "share")}
          />
        </>
      )}
      <Button
        label={talk ? "End presentation" : "Present"}
        icon={Presentation}
        look={talk ? "quiet" : "quiet icon wide-only"}
        onClick={() => present(!talk)}
      />
    </nav>
  );
}

export function Header(): VNode {
  return (
    <header class={css.top} data-lesson={course.value && (course.value.editing ? "edit" : "read")}>
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        Phasecast
      </h1>
      <Title />
      {embedded ? (
        <OpenInFull />
      ) : (
        <>
          <Commands />
          <div class={css.extras}>
            <Button
              label={dark.value ? "Light theme" : "Dark theme"}
              icon={dark.value ? Sun : Moon}
              look="quiet icon"
              onClick={switchTheme}
            />
            <Button label="Help" icon={CircleQuestionMark} look="quiet icon" onClick={() => openSheet("help")} />
          </div>
        </>
      )}
    </header>
  );
}
