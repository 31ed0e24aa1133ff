/** The picked node's moves, and the commands that go with a hand-made run. */

import { useSignal } from "@preact/signals";
import { Dices, Play, RotateCcw, Target, Undo2 } from "lucide-preact";
import type { VNode } from "preact";
import type { Move } from "../../../../pkg/phasecast.js";
import { upToDate } from "../../state/document.ts";
import { concealed } from "../../state/lesson/course.ts";
import { length, step } from "../../state/network/player.ts";
import { pins, place, roles } from "../../state/network/roles.ts";
import { network, replaying, trace } from "../../state/network/run.ts";
import * as simulator from "../../state/network/simulator.ts";
import { complain } from "../../state/notices.ts";
import { asked } from "../../state/question.ts";
import { Button } from "../../ui/controls.tsx";
import { OwnAction, Prose, VerdictMark } from "../../ui/status.tsx";
import { messageOf, sentence } from "../../ui/words.ts";
import { Outcome } from "../shared/Outcome.tsx";
import css from "./network.module.css";

const { moves, outlook, picked } = simulator;

function MoveButton({ move, names }: { move: Move; names: string[] }): VNode {
  const receptions = useSignal<Record<number, string>>({});
  const ready = upToDate.value && moves.value.value !== undefined;
  const choice = ({ node, choices }: Move["receivers"][number]): string =>
    choices.find((state) => state === receptions.value[node]) ?? choices[0] ?? "";
  return (
    <li>
      <button
        type="button"
        class="button"
        onClick={() =>
          ready && simulator.fire(move, Object.fromEntries(move.receivers.map((r) => [r.node, choice(r)])))
        }
      >
        <OwnAction {...move} /> → <code>{move.to}</code>
      </button>
      {move.receivers
        .filter(({ choices }) => choices.length > 1)
        .map((receiver) => (
          <label key={receiver.node}>
            {names[receiver.node]} goes to{" "}
            <select
              class="mono"
              value={choice(receiver)}
              onChange={(event) => {
                receptions.value = { ...receptions.value, [receiver.node]: event.currentTarget.value };
              }}
            >
              {receiver.choices.map((state) => (
                <option key={state} value={state}>
                  {state}
                </option>
              ))}
            </select>
          </label>
        ))}
    </li>
  );
}

/** Before the first move, the role that a node starts in can be changed. */
function Role({ node }: { node: number }): VNode | null {
  const role = trace.value?.start?.[node];
  if (role === undefined || roles.value.length < 2 || step.value > 0) return null;
  const pinned = Boolean(pins.value[node]);
  return (
    <label title={pinned ? "The text pins this node to its role" : undefined}>
      starts in{" "}
      <select
        class="mono"
        value={role}
        disabled={pinned || !upToDate.value}
        onChange={({ currentTarget }) =>
          place(node, currentTarget.value).catch((error) => {
            currentTarget.value = role;
            complain(sentence(messageOf(error)));
          })
        }
      >
        {roles.value.map((state) => (
          <option key={state} value={state}>
            {state}
          </option>
        ))}
      </select>
    </label>
  );
}

function Moves(): VNode {
  const names = network.value?.names ?? [];
  const all = moves.latest.value;
  const node = picked.value !== undefined && picked.value < names.length ? picked.value : undefined;
  const own = all?.filter((move) => move.node === node) ?? [];
  const placing = roles.value.length > 1 && step.value === 0;
  const note =
    node === undefined
      ? `or pick one in the drawing${placing ? ", to move it or give it a role" : ""}.`
      : "can only wait for a message.";
  return (
    <div class={css.moves}>
      <select
        aria-label="Node"
        value={node ?? ""}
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
      {node !== undefined && <Role node={node} />}
      {own.length > 0 ? (
        <ul aria-label="Moves">
          {own.map((move) => (
            <MoveButton key={`${move.node} ${move.action} ${move.to}`} move={move} names={names} />
          ))}
        </ul>
      ) : (
        <span class="muted">
          <Prose text={moves.error.value ?? (all?.length === 0 ? "No node can move any more." : note)} />
        </span>
      )}
    </div>
  );
}

export function Simulator(): VNode {
  const stuck = !upToDate.value || moves.latest.value?.length === 0;
  return (
    <fieldset class={css.simulator} aria-label="Simulator">
      <Moves />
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
        <Button
          label="Random run"
          icon={Dices}
          look="quiet terse"
          disabled={stuck}
          onClick={() => simulator.runAtRandom().catch(complain)}
        />
        {!concealed.value && (
          <Button
            label="Can the target still be covered from here?"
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
