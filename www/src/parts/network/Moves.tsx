/** What the picked node can do next, and what it cannot. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Move, Receiver, WitnessReception } from "../../../../pkg/phasecast.js";
import { upToDate } from "../../state/document.ts";
import { step } from "../../state/network/player.ts";
import { pins, place, roles } from "../../state/network/roles.ts";
import { network, trace } from "../../state/network/run.ts";
import { fire, moves } from "../../state/network/simulator.ts";
import { complain } from "../../state/notices.ts";
import { Prose } from "../../ui/status.tsx";
import { list, messageOf, sentence } from "../../ui/words.ts";
import { Guard, OwnAction } from "./OwnAction.tsx";
import css from "./simulator.module.css";

interface MoveProps {
  move: Move;
  onFired: (() => void) | undefined;
}

const nameOf = (node: number): string => network.value?.names[node] ?? "";

function MoveButton({ move, received, onFired }: MoveProps & { received: WitnessReception[] }): VNode {
  const ready = upToDate.value && moves.value.value !== undefined && !move.blocked;
  const partner = move.handshake && received[0];
  const take = (): void => {
    if (!ready) return;
    fire(move, received);
    onFired?.();
  };
  return (
    <button type="button" class="button" aria-disabled={move.blocked && true} onClick={take}>
      <OwnAction {...move} /> {partner && <span>to {nameOf(partner.node)} </span>}
      {move.guard && (
        <>
          <Guard guard={move.guard} />{" "}
        </>
      )}
      <span>
        → <code>{move.to}</code>
      </span>
    </button>
  );
}

/** A move with the choices of those who receive it. On a lossy link, each of them may miss it. */
function Choice({ move, receivers, onFired }: MoveProps & { receivers: Receiver[] }): VNode {
  /** The states that the user has chosen, by node. `null` stands for a message that is lost. */
  const chosen = useSignal<Record<number, string | null>>({});
  const stateOf = ({ node, choices }: Receiver): string | undefined =>
    move.lossy && chosen.value[node] === null
      ? undefined
      : (choices.find((state) => state === chosen.value[node]) ?? choices[0]);
  const choose = (node: number, state: string | null): void => {
    chosen.value = { ...chosen.value, [node]: state };
  };
  const received = receivers.flatMap((receiver) => {
    const to = stateOf(receiver);
    return to === undefined ? [] : { node: receiver.node, to };
  });
  const taken = (): void => {
    chosen.value = {};
    onFired?.();
  };
  return (
    <li>
      <MoveButton {...{ move, received }} onFired={taken} />
      {receivers
        .filter((receiver) => receiver.choices.length > 1 && stateOf(receiver) !== undefined)
        .map((receiver) => (
          <label key={receiver.node}>
            {nameOf(receiver.node)} goes to{" "}
            <select
              class="mono"
              value={stateOf(receiver)}
              onChange={(event) => choose(receiver.node, event.currentTarget.value)}
            >
              {receiver.choices.map((state) => (
                <option key={state} value={state}>
                  {state}
                </option>
              ))}
            </select>
          </label>
        ))}
      {move.lossy &&
        receivers.map(({ node, choices }) => (
          <label key={`lost ${node}`}>
            <input
              type="checkbox"
              checked={chosen.value[node] === null}
              onChange={(event) => choose(node, event.currentTarget.checked ? null : (choices[0] ?? null))}
            />{" "}
            {nameOf(node)} misses it
          </label>
        ))}
    </li>
  );
}

function Blocked({ move, by, why }: { move: Move } & NonNullable<Move["blocked"]>): VNode {
  return (
    <li data-blocked>
      <MoveButton move={move} received={[]} onFired={undefined} />
      <small>
        {by.length > 0 ? `Blocked by ${list(by.map(nameOf))}.` : "Blocked."} <Prose text={why} />
      </small>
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

/** A handshake is listed once for each partner. */
export function Moves({ node, onFired }: { node: number; onFired?: () => void }): VNode {
  const own = moves.latest.value?.filter((move) => move.node === node) ?? [];
  const items = own.flatMap((move) => {
    const key = `${node} ${move.action} ${move.guard} ${move.to}`;
    if (move.blocked) return <Blocked key={key} move={move} {...move.blocked} />;
    const groups = move.handshake ? move.receivers.map((partner) => [partner]) : [move.receivers];
    return groups.map((receivers) => <Choice key={`${key} ${receivers[0]?.node}`} {...{ move, receivers, onFired }} />);
  });
  return (
    <div class={css.moves}>
      <Role node={node} />
      {own.length > 0 ? (
        <ul aria-label="Moves">{items}</ul>
      ) : (
        <span class="muted">{nameOf(node)} has no move of its own here.</span>
      )}
    </div>
  );
}
