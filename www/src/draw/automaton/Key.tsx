/** The legend of the automaton. It lists only what the picture shows. */
import type { JSX } from "preact";
import { Legend, Swatch } from "../board/Legend.tsx";
import { colour, FADED, INK, LINE, PAPER, phasePaint } from "../paint.ts";
import type { AutomatonProps } from "../props.ts";
import { isHandshake } from "../text.ts";
import type { Transition } from "./difference.ts";
import { VerdictMark } from "./VerdictMark.tsx";

const MOST_PHASES = 7;

const Ring = ({ name, dashes }: { name: string; dashes?: string }): JSX.Element => (
  <Swatch name={name}>
    <circle r={7.5} fill={PAPER} stroke={LINE} />
    <circle r={5} fill="none" stroke={colour("cover")} stroke-dasharray={dashes} />
  </Swatch>
);

/** A sign of the labels, in its colour, and what it means. */
const Sign = ({ sign, token, children }: Record<"sign" | "token" | "children", string>): JSX.Element => (
  <li>
    <b style={{ color: colour(token) }}>{sign}</b> {children}
  </li>
);

export function Key(props: AutomatonProps): JSX.Element {
  const { protocol, coverability, unused = [], targetMembers } = props;
  const transitions: readonly Transition[] = protocol.transitions;
  if (transitions.some(({ change }) => change)) {
    return (
      <Legend>
        {transitions.some(({ change }) => change === "added") && (
          <Sign sign="+" token="added">
            added
          </Sign>
        )}
        {transitions.some(({ change }) => change === "removed") && (
          <Sign sign="−" token="removed">
            removed
          </Sign>
        )}
      </Legend>
    );
  }
  const classes = props.showPhases || props.layered ? (props.classes ?? []) : [];
  const targets = props.targets ?? protocol.targets;
  const ringed = (props.named ?? protocol.named).filter((name) => !targetMembers?.has(name));
  const phases = [...new Set(classes.flatMap(({ classes }) => classes[0]?.phase ?? []))].sort((a, b) => a - b);
  const verdicts = [...new Set(coverability?.map(({ verdict }) => verdict))].sort();
  const uses = (test: (action: string) => boolean): boolean =>
    phases.length === 0 && transitions.some(({ action }) => test(action));
  return (
    <Legend basic={phases.length + verdicts.length === 0}>
      <Swatch name="initial">
        <path d="M-8 0h14m-5-4l5 4-5 4" fill="none" stroke={INK} stroke-width={1.4} />
      </Swatch>
      {ringed.some((name) => targets.includes(name)) && <Ring name="target" />}
      {ringed.some((name) => !targets.includes(name)) && <Ring name="in a goal" dashes="5 2.8" />}
      {uses((action) => action.startsWith("!!")) && (
        <Sign sign="!!" token="sender">
          broadcast
        </Sign>
      )}
      {uses(isHandshake) && (
        <Sign sign="!" token="handshake">
          handshake
        </Sign>
      )}
      {uses((action) => action.startsWith("?")) && (
        <Sign sign="?" token="receiver">
          receive
        </Sign>
      )}
      {uses((action) => action === "tau") && (
        <Sign sign="τ" token="ink">
          no message
        </Sign>
      )}
      {phases.length > 0 && (
        <li>
          phase
          {phases.slice(0, MOST_PHASES).map((phase) => {
            const { fill, stroke } = phasePaint(phase);
            return (
              <span key={phase} class="draw-chip" style={{ background: fill, borderColor: stroke }}>
                {phase}
              </span>
            );
          })}
          {phases.length > MOST_PHASES && "…"}
        </li>
      )}
      {phases.some((phase) => phase > 0) && (
        <li>
          <b>!</b> broadcasting <b>?</b> receiving
        </li>
      )}
      {classes.some((state) => state.classes.length > 1) && (
        <li>
          <b>+</b> other phases too
        </li>
      )}
      {unused.length > 0 && (
        <Swatch name="never fires">
          <path d="M-9 0h18" stroke={LINE} stroke-width={1.4} {...FADED} />
        </Swatch>
      )}
      {verdicts.map((verdict) => (
        <Swatch key={verdict} name={verdict}>
          <VerdictMark verdict={verdict} at={{ x: 0, y: 0 }} />
        </Swatch>
      ))}
    </Legend>
  );
}
