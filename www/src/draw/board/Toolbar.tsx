import type { ComponentChildren, JSX } from "preact";
import { addNearby, type Controls } from "./controls.ts";
import type { Editor } from "./items.ts";
import { ZOOM_STEP } from "./keys.ts";
import { Tool } from "./Tool.tsx";
import { OVERVIEW } from "./useViewport.ts";

interface ToolbarProps {
  name: string;
  controls: Controls;
  /** Unlike the controls' own, this stays while the drawing is stale, so that its tools keep their place. */
  editor: Editor | undefined;
  refocus(): void;
  children: ComponentChildren;
}

const capital = (noun: string): string => noun.charAt(0).toUpperCase() + noun.slice(1);

/** The tools float over the drawing while it is in use. Where nothing can hover, one button stands for them. */
export function Toolbar({ name, controls, editor, refocus, children }: ToolbarProps): JSX.Element {
  const { editing, view } = controls;
  const disabled = !controls.editor;
  const subject = name.toLowerCase();
  const add = (): void => {
    refocus();
    addNearby(controls);
  };
  const connect = (): void => {
    refocus();
    if (editing.seeking) editing.cancel();
    else editing.seek({ for: "start" });
  };
  const tidy = async (): Promise<void> => {
    refocus();
    await editing.send(editor?.tidy?.edits ?? []);
    editor?.tidy?.forget?.();
    view.fit();
  };
  return (
    <div class="draw-toolbar">
      <Tool icon="more" name={`Tools of the ${subject}`} hint="Tools" onClick={refocus} />
      {editor && (
        <>
          <Tool
            icon="vertex"
            name={`Add ${editor.nouns.vertex}`}
            hint={`Add a ${editor.nouns.vertex} (N, or double-click a free spot)`}
            disabled={disabled}
            onClick={add}
          >
            {capital(editor.nouns.vertex)}
          </Tool>
          <Tool
            icon="edge"
            name={`Add ${editor.nouns.edge}`}
            hint={`Add a ${editor.nouns.edge} (or drag from a ${editor.nouns.vertex}'s + handle)`}
            pressed={editing.seeking !== undefined}
            disabled={disabled}
            onClick={connect}
          >
            {capital(editor.nouns.edge)}
          </Tool>
        </>
      )}
      {editor?.tidy && (
        <Tool
          icon="tidy"
          name={`Tidy the ${subject}`}
          hint="Forget the positions and lay it out afresh"
          disabled={disabled}
          onClick={tidy}
        >
          Tidy
        </Tool>
      )}
      {children}
      <span class="draw-status">
        {view.partial ? "Drag to see more" : view.transform.k < OVERVIEW && "Click a part to zoom in"}
      </span>
      <Tool
        icon="out"
        name={`Zoom out of the ${subject}`}
        hint="Zoom out (−)"
        onClick={() => view.zoomBy(1 / ZOOM_STEP)}
      />
      <Tool icon="in" name={`Zoom in on the ${subject}`} hint="Zoom in (+)" onClick={() => view.zoomBy(ZOOM_STEP)} />
      <Tool icon="fit" name={`Fit the ${subject}`} hint="Show all of it (0)" onClick={view.fit} />
    </div>
  );
}
