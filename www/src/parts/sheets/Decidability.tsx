/** Phases against topologies, with the present question marked. */

import { MapPin } from "lucide-preact";
import type { VNode } from "preact";
import type { DecidabilityCase } from "../../../../pkg/phasecast.js";
import { decidability } from "../../state/constructions.ts";
import { model } from "../../state/document.ts";
import { isAboutOneNode } from "../../state/goals.ts";
import { counted, goals, total } from "../../state/question.ts";
import { Prose } from "../../ui/status.tsx";
import css from "./sheets.module.css";

const COLUMNS = ["1", "2", "3", "4–5", "6 or more"];
const columnOf = (bound: number | null): number => (bound === null ? 4 : ([0, 0, 1, 2, 3, 3][bound] ?? 4));

/** A cell's text, the number of columns it spans, and a dagger if it rests on proofs/ and not on a publication. */
type Cell = [text: string, span: number, mark?: "†" | "‡"];

const TRIED = "a run, a proof, or “unknown”";

/** The published bounds on the cost are for one node and one initial state. Beyond that, less is claimed. */
const table = (beyond: boolean) =>
  ({
    lines: [
      "Lines, rings†",
      [beyond ? ["decidable", 2, "‡"] : ["polynomial", 2], ["undecidable", 1, "†"], ["undecidable", 2]],
    ],
    graphs: [
      "Trees, all graphs",
      [
        beyond ? ["decidable", 1, "‡"] : ["EXPSPACE-complete", 1],
        beyond ? ["decidable", 1, "‡"] : ["decidable", 1],
        ["undecidable", 2, "†"],
        ["undecidable", 1],
      ],
    ],
    bounded: ["Stars, cliques, bounded paths", [["decidable, whichever roles there are", 5]]],
    lossy: ["Lossy links, one node: graphs, trees, cliques", [["polynomial", 5]]],
    counted: ["Other classes, with a fixed number of nodes in a role", [[TRIED, 5]]],
    monotone: ["Other classes, with guards, handshakes or lossy links", [[TRIED, 5]]],
    absence: ["Classes, if a guard has `no` or `all`", [["undecidable in general, even on cliques", 5]]],
    total: ["Classes, if the goal has `all` or `stuck`", [[TRIED, 5]]],
    loops: ["Classes, if the goal has `forever` or `endless`", [[TRIED, 5]]],
    finite: [
      "One network, or networks of bounded size",
      [["decidable, whatever is asked: there are finitely many configurations", 5]],
    ],
  }) satisfies Record<DecidabilityCase, [label: string, cells: Cell[]]>;

/** `bound` is null without a phase bound, and undefined without a protocol. */
export function Decidability({ bound }: { bound: number | null | undefined }): VNode {
  const column = bound === undefined ? -1 : columnOf(bound);
  const known = decidability.value.value;
  const larger = !isAboutOneNode(goals.value) || (model.value?.protocol.roles.length ?? 0) > 1;
  const beyond = larger && !total.value && !counted.value;
  return (
    <>
      {known && (
        <p>
          <Prose text={known.sentence} />
        </p>
      )}
      <table class={css.decidability}>
        <caption>
          † Proved in Phasecast’s folder proofs/: machine-checked by Coq, but not published. For rings, it is that they
          answer as lines do.{" "}
          {beyond &&
            "‡ The paper asks about one node, and has one initial state. With several of either, the theorems that bound the networks to be searched are in proofs/ too; joining the parts of a goal is not. "}
          The rest of the first two rows is due to Guillou, Sangnier and Sznajder (CONCUR 2024), for one target state.
          Stars, cliques and bounded paths follow Delzanno, Sangnier and Zavattaro (CONCUR 2010). In an undecidable case
          Phasecast still tries, and says “unknown” when it has neither a run nor a proof.
        </caption>
        <thead>
          <tr>
            <th scope="col">Phases</th>
            {COLUMNS.map((label) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries<[string, Cell[]]>(table(beyond)).map(([row, [label, cells]]) => {
            let end = 0;
            return (
              <tr key={row}>
                <th scope="row">
                  <Prose text={label} />
                </th>
                {cells.map(([text, span, mark]) => {
                  end += span;
                  const here = row === known?.case && end - span <= column && column < end;
                  return (
                    <td
                      key={end}
                      colSpan={span}
                      data-status={text === TRIED ? "tried" : text}
                      aria-current={here || undefined}
                    >
                      {text}
                      {mark && <sup>{mark}</sup>}
                      {here && (
                        <b>
                          <MapPin aria-hidden="true" /> this question
                        </b>
                      )}
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </>
  );
}
