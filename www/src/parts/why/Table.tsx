/** Which states can be side by side, as a table of dots. */

import type { VNode } from "preact";
import type { Neighbours } from "../../../../pkg/phasecast.js";
import css from "./why.module.css";

const MOST_NAMES = 4;
/** The headings of a wider table are turned on their side. */
const UPRIGHT_LETTERS = 36;

function States({ states, scope }: { states: string[]; scope: "row" | "col" }): VNode {
  const shown = states.length > MOST_NAMES ? [...states.slice(0, MOST_NAMES - 1), "…"] : states;
  return (
    <th scope={scope} title={states.join(" | ")}>
      <span>{shown.join(scope === "col" ? "\n" : " | ")}</span>
    </th>
  );
}

export function Table({ rows, columns, possible }: Neighbours): VNode {
  const upright =
    columns.reduce((sum, states) => sum + 1 + Math.max(...states.map(({ length }) => length)), 0) <= UPRIGHT_LETTERS;
  return (
    <div class={css.beside}>
      <table class={upright ? undefined : css.turned}>
        <thead>
          <tr>
            <td />
            {columns.map((states) => (
              <States key={states.join()} states={states} scope="col" />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((states, row) => (
            <tr key={states.join()}>
              <States states={states} scope="row" />
              {columns.map((others, column) => {
                const can = possible[row]?.[column];
                const words = `${states.join(" | ")} ${can ? "may be" : "is never"} beside ${others.join(" | ")}`;
                return (
                  <td key={others.join()} class={can ? css.can : css.never} title={words}>
                    <span role="img" aria-label={can ? "possible" : "never"}>
                      {can ? "" : "×"}
                    </span>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
