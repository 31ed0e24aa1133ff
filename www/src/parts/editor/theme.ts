/** The editor in the page's colours, which follow the theme by themselves. */
import { EditorView } from "@codemirror/view";

const underline = (colour: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline wavy ${colour} 1.5px`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "0.25em",
});

export const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "0.5rem 0", outline: "none" },
  ".cm-line": { padding: "0 1rem 0 0.5rem" },
  ".cm-gutters": { background: "var(--paper)", color: "var(--muted)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": {
    minWidth: "2.5rem",
    padding: "0 0.5rem 0 0",
    fontSize: "0.85em",
    lineHeight: "1.9",
  },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--ink) 4%, transparent)" },
  ".cm-cursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--selection)",
  },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-lintRange-error": underline("var(--danger)"),
  ".cm-lintRange-warning": { ...underline("var(--warn)"), textDecorationStyle: "dotted" },
  ".cm-tooltip, .cm-panels": { background: "var(--paper)", color: "var(--ink)" },
  ".cm-tooltip": {
    border: "1px solid var(--rule)",
    borderRadius: "0.5rem",
    boxShadow: "var(--lift)",
    overflow: "hidden",
  },
  ".cm-diagnostic": { font: "0.875rem / 1.4 var(--font-sans)", maxWidth: "26rem", padding: "0.4rem 0.6rem" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--font-mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.25rem 0.6rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--selection)", color: "var(--ink)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]::after": {
    content: '"Tab"',
    float: "right",
    marginLeft: "1rem",
    font: "0.75rem / 1.5 var(--font-sans)",
  },
  ".cm-completionDetail": { font: "0.75rem var(--font-sans)", color: "var(--muted)", marginLeft: "0.75rem" },
});
