/** Pictures of the paper's arguments, which a page of a lesson shows above its panes. */

import type { VNode } from "preact";
import type { FigureName } from "../../state/lesson/format.ts";
import { type Print, prints } from "../../state/lesson/prints.ts";
import { seek, step } from "../../state/network/player.ts";
import css from "./figure.module.css";

/** A stretch of a path, with the labels of its nodes. A `stressed` one is what the argument is about. */
interface Stretch {
  nodes: string[];
  caption: string;
  stressed?: boolean;
}

const PATHS = {
  counters: [
    { nodes: ["head"], caption: "Runs the machine" },
    {
      nodes: ["x", "0", "x", "y", "0"],
      caption: "Each cell holds one unit or none, so this would mean x = 2 and y = 1",
      stressed: true,
    },
    { nodes: ["tail"], caption: "Checks each step" },
  ],
  branch: [
    { nodes: ["root", ""], caption: "The root covers" },
    { nodes: ["q", "", ""], caption: "From one q to the next can be cut out", stressed: true },
    { nodes: ["q", "", "⋯"], caption: "This node first talks from q too" },
  ],
  height: [
    { nodes: ["root", "child", "grandchild"], caption: "Height two: all that is searched", stressed: true },
    { nodes: ["", "", "", "⋯"], caption: "What lies below only leads to a silent state" },
  ],
  five: [
    { nodes: ["⋯", ""], caption: "First the left, up to p" },
    {
      nodes: ["p", "init", "init", "init", "q"],
      caption: "Last these five, and the middle one covers",
      stressed: true,
    },
    { nodes: ["", "⋯"], caption: "Then the right, up to q" },
  ],
} satisfies Record<string, Stretch[]>;

function Path({ stretches }: { stretches: Stretch[] }): VNode {
  return (
    <div class={css.path}>
      {stretches.map(({ nodes, caption, stressed }) => (
        <div key={caption} data-stressed={stressed} style={{ flexGrow: nodes.length, "--nodes": nodes.length }}>
          <div class={css.nodes} aria-hidden="true">
            {nodes.map((label, index) => (
              <span key={index} data-more={label === "⋯" || undefined}>
                {label}
              </span>
            ))}
          </div>
          <p>{caption}</p>
        </div>
      ))}
    </div>
  );
}

function Prints(): VNode {
  const all = prints.value;
  if (!all) return <p class="muted">A run on a star has prints, if its protocol has one phase.</p>;
  const present = all.findLast(({ from }) => from <= step.value);
  const stretch = (shown: Print[], caption: string): VNode | false =>
    shown.length > 0 && (
      <div data-stressed={shown.some((print) => print === present) || undefined}>
        <div class={css.prints}>
          {shown.map((print) => (
            <button key={print.from} type="button" aria-current={print === present} onClick={() => seek(print.from)}>
              (<b>{print.centre}</b>, {print.counted ? print.leaves.join(" + ") || "0" : `{${print.leaves.join(", ")}}`}
              )
            </button>
          ))}
        </div>
        <p>{caption}</p>
      </div>
    );
  const [before, after] = [all.filter(({ counted }) => !counted), all.filter(({ counted }) => counted)];
  return (
    <div class={css.path}>
      {stretch(before, "Prints: the centre, and a set of states")}
      {stretch(after, "The centre has listened: counters")}
    </div>
  );
}

/** The paper's table of results. */
function Results(): VNode {
  const open = (columns: number): VNode => (
    <td colSpan={columns} data-status="open">
      undecidable†
    </td>
  );
  return (
    <table class={css.results}>
      <caption>
        † The paper leaves this open. Phasecast has a proof that Coq has checked, but it is not published.
      </caption>
      <thead>
        <tr>
          {["Phases", "1", "2", "3", "4 or 5", "6 or more"].map((label) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">Lines</th>
          <td colSpan={2}>polynomial</td>
          {open(1)}
          <td colSpan={2} data-status="undecidable">
            undecidable
          </td>
        </tr>
        <tr>
          <th scope="row">Trees, all graphs</th>
          <td>EXPSPACE-complete</td>
          <td>decidable</td>
          {open(2)}
          <td data-status="undecidable">undecidable</td>
        </tr>
      </tbody>
    </table>
  );
}

export function Figure({ name }: { name: FigureName }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and the keyboard must be able to
    <section class={css.figure} aria-label="Figure" data-figure={name} tabIndex={0}>
      {name === "results" ? <Results /> : name === "print" ? <Prints /> : <Path stretches={PATHS[name]} />}
    </section>
  );
}
