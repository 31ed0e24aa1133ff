/** CodeMirror, wired to the document. Its history is the page's one undo history, for typed and drawn changes alike. */

import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import { diagnosticCount, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, Transaction } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { batch, untracked } from "@preact/signals";
import { h, render } from "preact";
import { changeText, opened, reading, text } from "../../state/document.ts";
import type { Editor } from "../../state/editing.ts";
import { withoutSpoilers } from "../../state/lesson/course.ts";
import { pause } from "../../state/network/player.ts";
import { reaction, variable } from "../../state/signals.ts";
import { Prose } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import { complete } from "./complete.ts";
import { language } from "./language.ts";
import { theme } from "./theme.ts";

const MOST_MARKS = 500;
/** Underlining redraws the editor, which should not hold up the drawing and the verdict. */
const MARKS_AFTER_MS = 60;

/**
 * CodeMirror puts its styles in a style element, which the page's Content-Security-Policy forbids. For a root without
 * a head it uses a constructed style sheet instead, and keeps to that; so the head is hidden while it decides.
 */
function createView(state: EditorState, dispatchTransactions: (all: readonly Transaction[]) => void): EditorView {
  Object.defineProperty(document, "head", { value: null, configurable: true });
  try {
    return new EditorView({ state, root: document, dispatchTransactions });
  } finally {
    Reflect.deleteProperty(document, "head");
  }
}

/**
 * Two kinds of typing are not left to the browser. Over a selection, Chromium tries to keep its colour in an inline
 * style, which the policy reports. With a line break, in a long text, reading the change back can lose another one.
 */
const typeDirectly = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    if (inputType !== "insertText" || !data || !cancelable) return false;
    if (view.state.selection.main.empty && !data.includes("\n")) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

function popup(message: string): HTMLElement {
  const element = document.createElement("span");
  render(h(Prose, { text: message }), element);
  return element;
}

export function createEditor(): Editor {
  const [canUndo, setCanUndo] = variable(false);
  const [canRedo, setCanRedo] = variable(false);
  const showHistory = (state: EditorState): void => {
    setCanUndo(commands.undoDepth(state) > 0);
    setCanRedo(commands.redoDepth(state) > 0);
  };
  const extensions = [
    commands.history({
      minDepth: 500,
      joinToEvent: (edit, adjacent) => adjacent || !edit.annotation(Transaction.userEvent),
    }),
    lineNumbers(),
    EditorView.lineWrapping,
    drawSelection(),
    highlightActiveLine(),
    placeholder("init start\ntarget done\nstart -> done : !!hello"),
    language,
    theme,
    typeDirectly,
    // Enter always starts a new line: a new name is often the beginning of an old one. Tab takes the suggestion.
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
    autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
    keymap.of([
      ...completionKeymap.filter(({ key }) => key !== "Enter"),
      ...commands.defaultKeymap,
      ...commands.historyKeymap,
      ...lintKeymap,
    ]),
    EditorView.contentAttributes.of({ "aria-label": "Protocol text", tabindex: "0" }),
  ];
  const view: EditorView = createView(EditorState.create({ extensions }), (transactions) => {
    const { state } = transactions.at(-1) ?? view;
    // First, so that the workers read the text while the editor redraws it.
    if (transactions.some(({ docChanged }) => docChanged)) {
      batch(() => {
        changeText(state.doc.toString());
        pause();
        showHistory(state);
      });
    }
    view.update(transactions);
  });

  reaction(() => {
    if (!opened.value) return;
    untracked(() => {
      view.setState(EditorState.create({ doc: text.value ?? "", extensions }));
      view.scrollDOM.scrollTo(0, 0);
      showHistory(view.state);
    });
  });

  // The list of problems takes its room from the editor, perhaps from the very line being typed.
  new ResizeObserver(() => view.hasFocus && view.dispatch({ scrollIntoView: true })).observe(view.dom);

  const within = (offset: number): number => Math.min(offset, view.state.doc.length);
  reaction(() => {
    const read = reading.value.value;
    if (!read) return;
    const marks = withoutSpoilers(read.diagnostics)
      .slice(0, MOST_MARKS)
      .map(({ span, severity, message, hint }) => ({
        from: within(span.from),
        to: within(span.to),
        severity,
        message,
        renderMessage: () => popup(hint ? `${sentence(message)}\n${sentence(hint)}` : sentence(message)),
      }));
    if (marks.length + diagnosticCount(view.state) === 0) return;
    const timer = setTimeout(() => view.dispatch(setDiagnostics(view.state, marks)), MARKS_AFTER_MS);
    return () => clearTimeout(timer);
  });

  let gestureTime = 0;
  return {
    dom: view.dom,
    canUndo,
    canRedo,
    undo: () => commands.undo(view),
    redo: () => commands.redo(view),
    change(changes, joined) {
      // The history joins changes that are close in time, so all those of one gesture get the time of its first.
      if (!joined) gestureTime = Date.now();
      const apart = joined ? [] : [commands.isolateHistory.of("before")];
      view.dispatch({ changes, annotations: [Transaction.time.of(gestureTime), ...apart] });
    },
    reveal({ from, to }, focus) {
      // On a phone the editor may be off the screen, and scrolling to it would pull the drawing from under the finger.
      const inSight = view.dom.getBoundingClientRect().bottom <= innerHeight;
      view.dispatch({
        selection: { anchor: within(from), head: within(to) },
        scrollIntoView: focus || inSight,
        annotations: Transaction.addToHistory.of(false),
      });
      if (focus) view.focus();
    },
  };
}
