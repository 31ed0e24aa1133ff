import type { JSX } from "preact";
import type { AutomatonProps } from "../props.ts";

export function Automaton({ protocol }: AutomatonProps): JSX.Element {
  return <p>{protocol.stateCount} states</p>;
}
