/** The frame that the automaton and the network share: toolbar, pan and zoom, selection, and editing. */
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Box, clamp } from "../plane/box.ts";
import { TEXT } from "../text.ts";
import { Bar, request } from "./Bar.tsx";
import "./board.css";
import "./controls.css";
import type { Controls } from "./controls.ts";
import type { Editor, Item } from "./items.ts";
import { keyAction } from "./keys.ts";
import { Marks } from "./Marks.tsx";
import { Popup } from "./Popup.tsx";
import { Prompt } from "./Prompt.tsx";
import { Toolbar } from "./Toolbar.tsx";
import type { OnDrag } from "./useDragged.ts";
import { useEditing } from "./useEditing.ts";
import { dataAt, usePointer } from "./usePointer.ts";
import { type Sight, useSight } from "./useSight.ts";
import { useTouched } from "./useTouched.ts";
import { OVERVIEW, useViewport } from "./useViewport.ts";

/** Below this zoom no name can be read, and none is drawn. */
const FAR = 0.36;
/** Names are enlarged to look as they do at this zoom, as far as there is room. */
const LEGIBLE = 0.72;

interface BoardProps {
  name: string;
  /** The prefix of the ids in the figure. */
  scope: string;
  items: readonly Item[];
  bounds: Box;
  /** The factor by which the vertices' names could grow before they touch each other. */
  nameRoom?: number | undefined;
  /** Stays the same while the vertices keep their places. */
  layoutKey?: unknown;
  /** Brought into sight whenever it changes. */
  follow: Box | undefined;
  resetKey: unknown;
  stale: boolean | undefined;
  editor: Editor | undefined;
  onDrag: OnDrag;
  onChoose(item: Item): void;
  tools: ComponentChildren;
  /** Keeps the tools in sight while the drawing is not in use. */
  keepTools?: boolean;
  /** A line below the drawing. */
  legend?: ComponentChildren;
  /** A legend that floats over the drawing, and shows only with the tools. */
  floatingLegend?: ComponentChildren;
  /** Something to show next to a vertex. */
  popup?: { by: Box; content: ComponentChildren } | undefined;
  /** A click on nothing, or Escape. */
  onDeselect?: (() => void) | undefined;
  /** Moving parts. They get a layer of their own, so the figure is not painted again for each frame. */
  effects?: ComponentChildren;
  /** Shown in a corner while the figure is too small to read. */
  inset?: ComponentChildren;
  /** The figure. A large one asks what is in sight. */
  children: JSX.Element | ((sight: Sight) => JSX.Element);
}

export function Board(props: BoardProps): JSX.Element {
  const { name, scope, items, bounds, follow, resetKey, stale, onDrag } = props;
  const editor = stale ? undefined : props.editor;
  const surface = useRef<HTMLDivElement>(null);
  const returning = useRef(false);
  const refocus = (): void => {
    returning.current = true;
    surface.current?.focus({ preventScroll: true });
    returning.current = false;
  };
  // Browsers also count a focus that a tap gave through a script as one to show.
  const [typing, setTyping] = useState(false);
  const [main, touched] = useTouched<HTMLDivElement>();
  const [busy, setBusy] = useState(false);
  const claims = (target: EventTarget | null): boolean =>
    editor !== undefined && (dataAt(target, "item")?.[0] === "v" || dataAt(target, "handle") !== undefined);
  const view = useViewport({ bounds, resetKey, busy, claims, layoutKey: props.layoutKey });
  const editing = useEditing(items, editor, onDrag, view.hold);
  const { selected, seeking, question, dialog } = editing;
  const choose = (item: Item): void => {
    if (seeking && item.kind === "vertex") editing.found(seeking, item);
    else {
      editing.select(item);
      props.onChoose(item);
    }
  };
  const controls: Controls = { items, editor, editing, view, onDrag, choose };
  const pointer = usePointer(controls, setBusy);

  useLayoutEffect(() => {
    editing.select(undefined);
    editing.cancel();
  }, [resetKey]);
  useEffect(() => follow && view.reveal(follow), [follow?.x, follow?.y]);
  useEffect(() => selected && view.reveal(selected.box), [selected?.key]);
  // A prompt that closes would leave the focus nowhere.
  const asked = useRef(false);
  useLayoutEffect(() => {
    if (asked.current && !question && !dialog && document.activeElement === document.body) refocus();
    asked.current = question !== undefined || dialog !== undefined;
  }, [question, dialog]);

  const hadSelection = useRef(false);
  useEffect(() => {
    if (hadSelection.current && !selected) props.onDeselect?.();
    hadSelection.current = selected !== undefined;
  }, [selected?.key]);

  const { k } = view.transform;
  const transform = view.transform.toString();
  const nameScale = clamp(LEGIBLE / k, 1, props.nameRoom ?? 1);
  const sight = useSight(view.visible, k, k * nameScale < FAR);
  const { children } = props;
  const figure = useMemo(() => (typeof children === "function" ? children(sight) : children), [children, sight]);
  const enlarged = props.nameRoom
    ? { "--name-scale": nameScale, "--label-scale": Math.max(1, LEGIBLE / k) }
    : undefined;
  return (
    <>
      <div
        class="draw-main"
        ref={main}
        style={enlarged}
        data-far={sight.far || undefined}
        data-overview={k < OVERVIEW || undefined}
        data-in-use={touched || props.keepTools || items.length === 0 || undefined}
        data-typing={typing || undefined}
        onPointerDown={() => setTyping(false)}
      >
        <div
          class="draw-stage"
          ref={view.stage}
          data-partial={view.partial || undefined}
          data-mode={seeking ? "seek" : editor && "edit"}
        >
          <div
            {...pointer.handlers}
            ref={surface}
            class="draw-surface"
            role="listbox"
            tabIndex={0}
            aria-label={name}
            aria-describedby={`${scope}keys`}
            aria-activedescendant={selected && scope + selected.id}
            onFocus={({ currentTarget }) => {
              if (returning.current || !currentTarget.matches(":focus-visible")) return;
              setTyping(true);
              if (!selected) editing.select(items[0]);
            }}
            onKeyDown={(event) => {
              if (event.key !== "Shift" && !event.ctrlKey && !event.metaKey) setTyping(true);
              const action = keyAction(event, controls);
              if (action) event.preventDefault();
              action?.();
            }}
            // Keeps a finger on a vertex from scrolling the page, and its tap from taking the focus off a prompt.
            onTouchStart={(event) => {
              if (!claims(event.target)) return;
              event.preventDefault();
              refocus();
            }}
          >
            <svg {...TEXT} role="presentation">
              <g transform={transform}>
                <g class="draw-figure">{figure}</g>
                <Marks {...{ controls, pointer }} />
              </g>
            </svg>
          </div>
          {props.effects && (
            <svg
              {...TEXT}
              class="draw-effects"
              aria-hidden="true"
              style={{ "--unzoom": Math.max(1, 0.8 / sight.zoom) }}
            >
              <g transform={transform}>{props.effects}</g>
            </svg>
          )}
        </div>
        <p class="draw-keys" id={`${scope}keys`}>
          Arrows select{editor ? ", Shift+arrows move, N adds, C connects, Enter renames" : ", Enter chooses"}
        </p>
        {k < OVERVIEW && props.inset}
        <Toolbar {...{ name, controls, refocus }} editor={props.editor}>
          {props.tools}
        </Toolbar>
        {props.floatingLegend && <div class="draw-floating">{props.floatingLegend}</div>}
        {props.popup && (
          <Popup by={props.popup.by} view={view}>
            {props.popup.content}
          </Popup>
        )}
        {stale && <p class="draw-stale">Out of date: the text has an error</p>}
        {dialog && (
          <Popup by={{ ...dialog.at, w: 24, h: 24 }} view={view}>
            <dialog.form send={editing.send} cancel={editing.cancel} error={editing.error} />
          </Popup>
        )}
        {question && (
          <Popup by={{ ...question.at, w: 48, h: 48 }} view={view}>
            <Prompt question={question} error={editing.error} onCancel={editing.cancel} />
          </Popup>
        )}
      </div>
      <div class="draw-foot">
        {props.legend}
        <Bar {...{ controls, refocus }} />
      </div>
      <p class="draw-unseen" aria-live="polite">
        {editor && seeking && request(seeking, editor)}
      </p>
    </>
  );
}
