/** What opens beside the editor: the syntax of the text's format, or the protocol that a net or machine stands for. */

import { FilePlus } from "lucide-preact";
import type { VNode } from "preact";
import type { Format } from "../../../../pkg/phasecast.js";
import { translation } from "../../state/constructions.ts";
import { reading, title } from "../../state/document.ts";
import { openDocument } from "../../state/keep/open.ts";
import { on } from "../../state/question.ts";
import { textView } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { Outcome } from "../shared/Outcome.tsx";
import css from "./protocol.module.css";

const MOST_SHOWN = 20_000;

const SYNTAX: Record<Format, [string, string][]> = {
  bcast: [
    ["init q", "Every node starts in q."],
    ["target q, r", "Can some node reach q or r?"],
    ["target q & r, 2 * q", "Two nodes at the same moment."],
    ["target q -- r|s", "A node in q, next to one in r or s."],
    ["target stuck q, all q|r", "No node can move, and one is in q. Every node is in q or r."],
    ["target forever q", "In some fair run, a node stays in q for ever."],
    ["target endless", "Some fair run never ends."],
    [
      "never q -- q on rings\npossible q",
      "Properties, which are checked after each change. Without “on”, on any graph.",
    ],
    ["init q, 1 * r", "Exactly one node starts in r, and the others in q."],
    ["p -> q : !!m", "Broadcast m to all neighbours."],
    ["p -> q : ?m", "Receive m. A node that can, must; the others ignore it."],
    ["p -> q : tau", "Move without a message."],
    ["p -> q : !m to one", "A handshake: one neighbour that can receive m moves with the sender."],
    ["p -> q : tau when no r", "A guard on the neighbours. Also: some r, all r|s, 2 * r, joined by “and”."],
    ["links lossy", "Each neighbour may miss each broadcast."],
    ["p -> q : !!a, ?b", "Two transitions on one line."],
    ["p -> q : ?*", "Receive any message that p has no other reception for."],
    ["p -> q : ?* except {a}", "The same, but go on ignoring a."],
    ["p, q -> r : ?m", "The same transition from two states."],
    ["const N = 3\ntype Slot = 0..N-1", "A constant, and a range of values."],
    ["state p(s: Slot)\nmessage m(s: Slot)", "A state and a message for each value. Also: set of Slot, {red, green}."],
    ["q -> p(s) : !!m(s)\n  for s in Slot if s > 0", "One transition for each such s. Write it on one line."],
    ["network u -- v -- w", "A network of your own."],
    ["node u starts in r", "Pins a node of it to an initial state."],
    ["state q at 120, 40", "Where a state is drawn. Dragging writes this."],
    ['"any name"', "Quotes allow any name."],
    ["# comment", "To the end of the line."],
  ],
  spec: [
    ["vars x y", "The places."],
    ["rules\nx >= 1 -> x' = x - 1,\n  y' = y + 1;", "A guard, then updates."],
    ["y' = y + x, x' = 0", "A transfer: all tokens of x go to y at once. x' = 0 alone is a reset."],
    ["init x >= 1, y = 0", "Initial markings: x >= 1 is any number from 1."],
    ["target y >= 2", "The marking to cover."],
  ],
  minsky: [
    ["init l0", "The first location. Both counters start at zero."],
    ["target lf", "Halting here, with both counters at zero, covers the target."],
    ["l0 -> l1 : inc x", "Add one to x or y."],
    ["l1 -> l2 : dec x", "Take one away, if there is one."],
    ["l2 -> lf : zero x", "Go on only if the counter is zero."],
  ],
};

function Translation(): VNode {
  return (
    <Outcome task={translation} doing="Translating">
      {(text) => (
        <div>
          <Button
            label="Open as a document"
            icon={FilePlus}
            onClick={() => openDocument({ text, title: `${title.value}, as a protocol`, on: on.value })}
          />
          <pre>{text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}\n… open it to see the rest` : text}</pre>
        </div>
      )}
    </Outcome>
  );
}

export function Beside(): VNode {
  const syntax = textView.value === "syntax";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section class={css.beside} tabIndex={0} aria-label={syntax ? "Syntax help" : "The translated protocol"}>
      {syntax ? (
        <dl>
          {SYNTAX[reading.latest.value?.format ?? "bcast"].map(([form, meaning]) => (
            <div key={form}>
              <dt>{form}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      ) : (
        <Translation />
      )}
    </section>
  );
}
