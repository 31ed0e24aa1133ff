/** What to try after `unknown`. The solver spells a topology as the command line does; here it is a button in words. */

import type { VNode } from "preact";
import { chooseTopology } from "../../state/network/simulator.ts";
import { join, split } from "../../state/topologies.ts";
import { Prose } from "../../ui/status.tsx";
import { count, sentence } from "../../ui/words.ts";

/** A kind with its sizes, as in `line:8`, `tree:2x2` or `paths:K`. */
const SPELLING = /`?\b([a-z]+:(?:\d+(?:x\d+)?|[A-Z]))\b`?/;

function Offer({ spelling }: { spelling: string }): VNode {
  const { kind, sizes } = split(spelling);
  if (!kind?.sizes) return <code>{spelling}</code>;
  const numbers = kind.sizes.map(({ initial }, index) => Number(sizes[index]) || initial);
  const measures = kind.sizes.map(({ name }, index) => {
    const [noun, number = 0] = [name.toLowerCase(), numbers[index]];
    return noun.endsWith("s") ? count(number, noun.slice(0, -1)) : `${noun} ${number}`;
  });
  return (
    <button type="button" class="offer" onClick={() => chooseTopology(join(kind.id, numbers))}>
      {kind.label} {measures.join(" and ")}
    </button>
  );
}

export function Advice({ advice }: { advice: readonly string[] }): VNode {
  const parts = advice.map(sentence).join(" ").split(SPELLING);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? <Offer key={index} spelling={part} /> : <Prose key={index} text={part} />,
      )}
    </>
  );
}
