/** Colours for the three formats. This only tells words apart; the reader in the wasm module decides what they mean. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const NAME = String.raw`(?:[\p{L}\p{M}\p{N}_']+|"(?:[^"\\]|\\.)*"?)`;
const WORD_END = String.raw`(?![\p{L}\p{N}_'])`;
const pattern = (source: string): RegExp => new RegExp(`^(?:${source})`, "iu");

const STATEMENT = pattern(
  String.raw`(?:init|target|network|state|node|vars|rules|invariants)${WORD_END}(?!\s*(?:->|→))`,
);
const TOKENS: [RegExp, string | null][] = [
  [pattern("(?:#|//).*"), "comment"],
  [pattern(String.raw`!!\s*${NAME}?`), "broadcast"],
  [pattern(String.raw`\?\s*(?:\*|${NAME})?`), "reception"],
  [pattern(String.raw`(?:tau|τ|except|(?:inc|dec|zero)(?=\s+[xy])|at(?=\s+-?\d))${WORD_END}`), "keyword"],
  [pattern(String.raw`-?\d+${WORD_END}`), "number"],
  [pattern(NAME), null],
  [pattern("->|→|--|>=|[:,;{}=+-]"), "punctuation"],
];

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.pos <= stream.indentation() && stream.match(STATEMENT)) return "keyword";
  const found = TOKENS.find(([shape]) => stream.match(shape));
  if (!found) stream.next();
  return found?.[1] ?? null;
}

export const language = [
  StreamLanguage.define({
    token,
    tokenTable: { broadcast: tags.inserted, reception: tags.deleted },
    languageData: { commentTokens: { line: "#" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.inserted, class: "sent" },
      { tag: tags.deleted, class: "received" },
      { tag: tags.keyword, class: "keyword" },
      { tag: [tags.comment, tags.punctuation, tags.number], class: "muted" },
    ]),
  ),
];
