/** The editor, with its problems below and the syntax, or a net's or machine's protocol, beside it. */

import { Braces, ChevronDown, ChevronUp, CircleX, FileCode, Redo2, TriangleAlert, Undo2 } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { opened, reading, text } from "../../state/document.ts";
import { editor, goTo } from "../../state/editing.ts";
import { withoutSpoilers } from "../../state/lesson/course.ts";
import type { TextView } from "../../state/view.ts";
import { revealText, showText, textView, toggleText } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Prose } from "../../ui/status.tsx";
import { count, sentence } from "../../ui/words.ts";
import css from "./protocol.module.css";

const Beside = lazy(async () => (await import("./Beside.tsx")).Beside);

const MOST_LISTED = 20;
const KINDS = { bcast: "Text", spec: "Petri net", minsky: "Minsky machine" };

function Editor(): VNode {
  const host = useRef<HTMLDivElement>(null);
  const dom = editor.value?.dom;
  useLayoutEffect(() => dom && host.current?.replaceChildren(dom), [dom]);
  if (dom) return <div class={css.editor} ref={host} />;
  return <pre class={`${css.editor} ${css.loading}`}>{text.value?.slice(0, 2000)}</pre>;
}

function Problems(): VNode | null {
  const read = reading.latest.value;
  const all = read?.opened === opened.value ? withoutSpoilers(read.diagnostics) : [];
  if (all.length === 0) return null;
  const listed = all.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_LISTED);
  return (
    <ul class={css.problems} aria-label="Problems in the text">
      {listed.map(({ severity, line, column, message, hint, span }) => (
        <li key={`${span.from} ${message}`}>
          <button type="button" data-severity={severity} onClick={() => goTo(span)}>
            {severity === "error" ? <CircleX aria-label="Error" /> : <TriangleAlert aria-label="Warning" />}
            <code>
              {line}:{column}
            </code>
            <span>
              <Prose text={sentence(message)} />{" "}
              {hint && (
                <em>
                  <Prose text={sentence(hint)} />
                </em>
              )}
            </span>
          </button>
        </li>
      ))}
      {all.length > MOST_LISTED && <li class="muted">and {count(all.length - MOST_LISTED, "other")}</li>}
    </ul>
  );
}

export function TextPane(): VNode {
  const format = reading.latest.value?.format ?? "bcast";
  const open = showText.value;
  const { undo, redo, canUndo, canRedo } = editor.value ?? {};
  const beside = (view: TextView): { pressed: boolean; onClick: () => void } => ({
    pressed: open && textView.value === view,
    onClick: () => revealText(open && textView.value === view ? "text" : view),
  });
  return (
    <div class={`column ${css.text}`}>
      <div class="bar">
        <h3>{KINDS[format]}</h3>
        <span class="gap" />
        {(canUndo?.value || canRedo?.value) && (
          <>
            <Button label="Undo" icon={Undo2} look="quiet icon" disabled={!canUndo?.value} onClick={() => undo?.()} />
            <Button label="Redo" icon={Redo2} look="quiet icon" disabled={!canRedo?.value} onClick={() => redo?.()} />
          </>
        )}
        {format !== "bcast" && (
          <Button label="As a protocol" icon={FileCode} look="quiet terse" {...beside("translation")} />
        )}
        <Button label="Syntax" icon={Braces} look="quiet" {...beside("syntax")} />
        <Button
          label={open ? "Hide the text" : "Show the text"}
          icon={open ? ChevronDown : ChevronUp}
          look="quiet icon"
          onClick={toggleText}
        />
      </div>
      <div class="sides" hidden={!open}>
        <div class="column">
          <Editor />
          <Problems />
        </div>
        {textView.value !== "text" && <Beside />}
      </div>
    </div>
  );
}
