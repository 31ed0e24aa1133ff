import {
  BookOpen,
  CircleQuestionMark,
  Download,
  FolderOpen,
  GraduationCap,
  Link,
  Moon,
  Presentation,
  Sun,
} from "lucide-preact";
import type { VNode } from "preact";
import { claim, unsaved } from "../keep/navigation.ts";
import { title } from "../state/document.ts";
import { dark, switchTheme } from "../state/theme.ts";
import { embedded, present, presenting, sheet, tourStop } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";
import { lazy } from "../ui/lazy.tsx";

const OpenInFull = lazy(async () => (await import("./OpenInFull.tsx")).OpenInFull);

function Title(): VNode {
  if (embedded) return <span class="title">{title}</span>;
  return (
    <div class="title">
      <input
        aria-label="Title of this document"
        maxLength={200}
        value={title.value}
        onInput={(event) => {
          title.value = event.currentTarget.value;
        }}
      />
      {unsaved.value ? <small class="failed">Not stored</small> : claim.value && <small>Kept in this browser</small>}
    </div>
  );
}

function Commands(): VNode {
  const talk = presenting.value;
  return (
    <nav aria-label="Commands">
      <Button label="Examples" icon={BookOpen} look="quiet" onClick={set(sheet, "examples")} />
      {!talk && (
        <>
          <Button label="Tour" icon={GraduationCap} look="quiet" onClick={set(tourStop, 0)} />
          <Button label="Files" icon={FolderOpen} look="quiet" onClick={set(sheet, "files")} />
          <Button label="Export" icon={Download} look="quiet" onClick={set(sheet, "export")} />
          <Button label="Share" icon={Link} look="primary" onClick={set(sheet, "share")} />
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
    <header class="top">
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
          <div class="extras">
            <Button
              label={dark.value ? "Light theme" : "Dark theme"}
              icon={dark.value ? Sun : Moon}
              look="quiet icon"
              onClick={switchTheme}
            />
            <Button label="Help" icon={CircleQuestionMark} look="quiet icon" onClick={set(sheet, "help")} />
          </div>
        </>
      )}
    </header>
  );
}
