/** The name of the page, the title of the document, and the commands that concern the whole of it. */

import {
  BookOpen,
  CircleQuestionMark,
  Download,
  Ellipsis,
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
import { Menu, MenuItem } from "../../ui/Menu.tsx";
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

function More(): VNode {
  return (
    <Menu label="More" icon={Ellipsis}>
      <MenuItem
        label="Files"
        icon={FolderOpen}
        hint="New, open, save, and your earlier work"
        onClick={() => openSheet("files")}
      />
      <MenuItem
        label="Export"
        icon={Download}
        hint="Figures for a paper or for slides"
        onClick={() => openSheet("export")}
      />
      {!presenting.value && (
        <MenuItem
          label="Present"
          icon={Presentation}
          hint="Large type, for a projector"
          look="wide-only"
          onClick={() => present(true)}
        />
      )}
      <hr />
      <MenuItem
        label="Tour"
        icon={GraduationCap}
        hint="What the page can do, in a few stops"
        onClick={() => openLesson("tour")}
      />
      <MenuItem
        label={dark.value ? "Light theme" : "Dark theme"}
        icon={dark.value ? Sun : Moon}
        onClick={switchTheme}
      />
      <MenuItem label="Help" icon={CircleQuestionMark} onClick={() => openSheet("help")} />
    </Menu>
  );
}

function Commands(): VNode {
  return (
    <nav aria-label="Commands">
      <Button label="Examples" icon={BookOpen} look="quiet" onClick={() => openSheet("examples")} />
      <Button label="Lessons" icon={Library} look="quiet" onClick={() => openSheet("lessons")} />
      {presenting.value ? (
        <Button label="End presentation" icon={Presentation} look="quiet" onClick={() => present(false)} />
      ) : (
        <Button label="Share" icon={Link} look="quiet" onClick={() => openSheet(course.value ? "lesson" : "share")} />
      )}
      <More />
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
      {embedded ? <OpenInFull /> : <Commands />}
    </header>
  );
}
