/** The legend of the automaton. It lists only what the picture shows. */
import type { JSX } from "preact";
import { Legend, Swatch } from "../board/Legend.tsx";
import { FADED, INK, LINE, PAPER, phasePaint } from "../paint.ts";
import type { AutomatonProps } from "../props.ts";
import { VerdictMark } from "./VerdictMark.tsx";

const MOST_PHASES = 7;

const Ring = ({ name, dashes }: { name: string; dashes?: string }): JSX.Element => (
  <Swatch name={name}>
    <circle r={7.5} fill={PAPER} stroke={LINE} />
    <circle r={5} fill="none" stroke={LINE} stroke-dasharray={dashes} />
  </Swatch>
);

export function Key(props: AutomatonProps): JSX.Element {
  const {
    protocol,
    classes = [],
    coverability,
    unused = [],
    targets = protocol.targets,
    named = protocol.named,
  } = props;
  const partly = named.filter((name) => !targets.includes(name)).length;
  const phases = [...new Set(classes.flatMap(({ classes }) => classes[0]?.phase ?? []))].sort((a, b) => a - b);
  const verdicts = [...new Set(coverability?.map(({ verdict }) => verdict))].sort();
  return (
    <Legend>
      <Swatch name="initial">
        <path d="M-8 0h14m-5-4l5 4-5 4" fill="none" stroke={INK} stroke-width={1.4} />
      </Swatch>
      {protocol.roles.some(({ count }) => count !== undefined) && (
        <li>
          <b>n ×</b> exactly n nodes
        </li>
      )}
      {(partly === 0 || partly < named.length) && <Ring name="target" />}
      {partly > 0 && <Ring name="in a goal" dashes="5 2.8" />}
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
