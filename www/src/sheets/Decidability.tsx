/** Phases against topologies, with the present question marked. */
import { MapPin } from "lucide-preact";
import type { VNode } from "preact";
import { split } from "../state/topologies.ts";

const COLUMNS = ["1", "2", "3", "4–5", "6 or more"];
const columnOf = (bound: number | null): number => (bound === null ? 4 : ([0, 0, 1, 2, 3, 3][bound] ?? 4));

/** A cell's text, the number of columns it spans, and a dagger if it rests on proofs/ and not on a publication. */
type Cell = [text: string, span: number, mark?: "†"];

/** The last row takes every other topology. */
const ROWS: { label: string; kinds?: string[]; cells: Cell[] }[] = [
  {
    label: "Lines",
    kinds: ["lines"],
    cells: [
      ["polynomial", 2],
      ["undecidable", 1, "†"],
      ["undecidable", 2],
    ],
  },
  {
    label: "Trees, all graphs",
    kinds: ["trees", "graphs"],
    cells: [
      ["EXPSPACE-complete", 1],
      ["decidable", 1],
      ["undecidable", 2, "†"],
      ["undecidable", 1],
    ],
  },
  { label: "Stars, cliques, bounded paths", kinds: ["stars", "cliques", "paths"], cells: [["decidable", 5]] },
  { label: "One network", cells: [["decidable: it has finitely many configurations", 5]] },
];

/** `bound` is null without a phase bound, and undefined without a protocol. */
export function Decidability({ bound, on }: { bound: number | null | undefined; on: string }): VNode {
  const column = bound === undefined ? -1 : columnOf(bound);
  const ours = ROWS.find(({ kinds }) => kinds?.includes(split(on).kind?.id ?? "") ?? true);
  return (
    <table class="decidability">
      <caption>
        † Proved in Phasecast’s folder proofs/: machine-checked by Coq, but not published. The rest of the first two
        rows is due to Guillou, Sangnier and Sznajder (CONCUR 2024), and the third row to Delzanno, Sangnier and
        Zavattaro (CONCUR 2010). In an undecidable case Phasecast still tries, and says “unknown” when it has no proof.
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
        {ROWS.map((row) => {
          let end = 0;
          return (
            <tr key={row.label}>
              <th scope="row">{row.label}</th>
              {row.cells.map(([text, span, mark]) => {
                end += span;
                const here = row === ours && end - span <= column && column < end;
                return (
                  <td key={end} colSpan={span} data-status={text} aria-current={here || undefined}>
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
  );
}
