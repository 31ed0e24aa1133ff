/** Which states can be side by side, as a table of dots and crosses. A pressed cell explains itself. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Neighbours } from "../../../../pkg/phasecast.js";
import { Prose } from "../../ui/status.tsx";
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

const MOVES: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The table is one stop for the Tab key, and the arrow keys move within it. */
function moveFocus(event: KeyboardEvent, row: number, column: number): void {
  const [down, right] = MOVES[event.key] ?? [];
  if (down === undefined || right === undefined || !(event.currentTarget instanceof HTMLElement)) return;
  event.preventDefault();
  event.stopPropagation();
  const line = event.currentTarget.closest("tbody")?.rows[row + down];
  line?.querySelectorAll("button")[column + right]?.focus();
}

export function Table({ rows, columns, possible, notes, deciding }: Neighbours): VNode {
  const chosen = useSignal<[number, number]>();
  const [stopRow, stopColumn] = chosen.value ?? deciding[0] ?? [0, 0];
  const hint = `${deciding.length > 0 ? "The answer rests on the ringed cells. " : ""}Press a cell to see what it means.`;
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
                const isStop = row === stopRow && column === stopColumn;
                const choose = (): void => {
                  chosen.value = [row, column];
                };
                return (
                  <td key={others.join()}>
                    <button
                      type="button"
                      class={can ? css.can : css.never}
                      title={words}
                      aria-label={words}
                      aria-current={isStop && chosen.value !== undefined}
                      data-deciding={deciding.some(([at, across]) => at === row && across === column) || undefined}
                      tabIndex={isStop ? 0 : -1}
                      onClick={choose}
                      onFocus={choose}
                      onKeyDown={(event) => moveFocus(event, row, column)}
                    >
                      {can ? <span /> : "×"}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class={chosen.value ? css.note : `muted ${css.note}`} aria-live="polite">
        <Prose text={(chosen.value && notes[stopRow]?.[stopColumn]) ?? hint} />
      </p>
    </div>
  );
}
