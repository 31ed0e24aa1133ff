/** The choice of a node, its moves, and the commands that go with a run made by hand. */

import { Dices, Play, RotateCcw, Target, Undo2 } from "lucide-preact";
import type { VNode } from "preact";
import { upToDate } from "../../state/document.ts";
import { concealed, page } from "../../state/lesson/course.ts";
import { length, step } from "../../state/network/player.ts";
import { roles } from "../../state/network/roles.ts";
import { network, replaying } from "../../state/network/run.ts";
import * as simulator from "../../state/network/simulator.ts";
import { complain } from "../../state/notices.ts";
import { asked } from "../../state/question.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose, VerdictMark } from "../../ui/status.tsx";
import { Outcome } from "../shared/Outcome.tsx";
import { Moves } from "./Moves.tsx";
import css from "./simulator.module.css";

const { moves, movable, outlook, pickedNode } = simulator;

function NodeChoice(): VNode {
  const names = network.value?.names ?? [];
  const placing = roles.value.length > 1 && step.value === 0;
  const invitation = `or pick one in the drawing${placing ? ", to move it or give it a role" : ""}.`;
  const note =
    moves.error.value ??
    (movable.value?.length === 0 ? "No node can move any more." : pickedNode.value === undefined && invitation);
  return (
    <div class={css.moves}>
      <select
        aria-label="Node"
        value={pickedNode.value ?? ""}
        onChange={(event) => simulator.pick(Number(event.currentTarget.value))}
      >
        <option value="" disabled>
          Choose a node
        </option>
        {names.map((name, index) => (
          <option key={name} value={index}>
            {name}
          </option>
        ))}
      </select>
      {note && (
        <span class="muted">
          <Prose text={note} />
        </span>
      )}
    </div>
  );
}

/** Without `withMoves`, the moves are shown next to the picked node instead. */
export function Simulator({ withMoves }: { withMoves: boolean }): VNode {
  const stuck = !upToDate.value || movable.value?.length === 0;
  const node = pickedNode.value;
  return (
    <fieldset class={css.simulator} aria-label="Simulator">
      <NodeChoice />
      {withMoves && node !== undefined && <Moves node={node} />}
      <div class={css.commands}>
        <Button
          label="Undo move"
          icon={Undo2}
          look="quiet terse"
          disabled={!simulator.canUndo.value}
          onClick={simulator.undo}
        />
        <Button
          label="Reset"
          icon={RotateCcw}
          look="quiet terse"
          disabled={length.value === 0 && !replaying.error.value}
          onClick={() => simulator.branch(0)}
        />
        {page.value?.exercise !== "run" && (
          <Button
            label="Random run"
            icon={Dices}
            look="quiet terse"
            disabled={stuck}
            onClick={() => simulator.runAtRandom().catch(complain)}
          />
        )}
        {!concealed.value && (
          <Button
            label="Can it still happen from here?"
            icon={Target}
            look="quiet"
            disabled={!upToDate.value || !asked.value}
            onClick={simulator.askFromHere}
          />
        )}
      </div>
      {upToDate.value && (
        <Outcome task={outlook} doing="Searching from here">
          {({ verdict, summary, witness }) => (
            <>
              <VerdictMark verdict={verdict} />
              <span>{summary}</span>
              {witness && <Button label="Show how" icon={Play} onClick={() => simulator.continueWith(witness)} />}
            </>
          )}
        </Outcome>
      )}
    </fieldset>
  );
}
