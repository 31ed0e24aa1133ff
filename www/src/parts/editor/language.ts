/** Colours for the three formats. This only tells words apart; the reader in the wasm module decides what they mean. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const NAME = String.raw`(?:[\p{L}\p{M}\p{N}_']+|"(?:[^"\\]|\\.)*"?)`;
const WORD_END = String.raw`(?![\p{L}\p{N}_'])`;
const pattern = (source: string): RegExp => new RegExp(`^(?:${source})`, "iu");

const STATEMENT = pattern(
  String.raw`(?:init|target|never|possible|links|network|state|node|message|const|type|vars|rules|invariants)${WORD_END}(?!\s*(?:->|→|,))`,
);
/** Words that are keywords after a name, a value or a bracket, and could be states anywhere else. */
const INFIX = pattern(
  String.raw`(?:for|if|where|when(?:\s+(?:no|some|all))?|and\s+(?:no|some|all)|on|(?:not\s+|starts\s+)?in|and|or|mod|except|at)${WORD_END}(?:\s+not${WORD_END})?(?=\s*[^\s,;#])`,
);
/** Words that are keywords before a name. */
const PREFIX = pattern(
  String.raw`(?:(?:stuck|forever|all|set\s+of)(?=\s+[\p{L}\p{N}_"{(])|(?:stuck|endless)(?=\s*(?:$|[,;#])))`,
);
const TOKENS: [RegExp, string | null][] = [
  [pattern("(?:#|//).*"), "comment"],
  [pattern(String.raw`!!\s*${NAME}?`), "broadcast"],
  [pattern(String.raw`!(?!=)\s*${NAME}(?=.*\sto\s+one${WORD_END})`), "broadcast"],
  [pattern(String.raw`to\s+one${WORD_END}`), "keyword"],
  [pattern(String.raw`\?\s*(?:\*|${NAME})?`), "reception"],
  [pattern(String.raw`(?:tau|τ|(?:inc|dec|zero)(?=\s+[xy]))${WORD_END}`), "keyword"],
  [pattern(String.raw`-?\d+${WORD_END}`), "number"],
  [pattern(NAME), null],
  [pattern("->|→|--|[<>!]=|[:,;{}()=+*&|.<>-]"), "punctuation"],
];

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  const before = stream.string.slice(Math.max(0, stream.pos - 40), stream.pos);
  const starts = /(?:^|;)\s*$/.test(before);
  const follows =
    /[\p{L}\p{N}_'")}*]\s+$/u.test(before) && !/(?:^|;)\s*(?:init|target|never|possible|state|node)\s+$/i.test(before);
  if (starts ? stream.match(STATEMENT) : follows && stream.match(INFIX)) return "keyword";
  if (!starts && !/(?:->|→|init)\s*$/.test(before) && stream.match(PREFIX)) return "keyword";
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
