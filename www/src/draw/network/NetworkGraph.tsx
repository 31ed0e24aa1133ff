import type { JSX } from "preact";
import type { NetworkProps } from "../props.ts";

export function NetworkGraph({ network }: NetworkProps): JSX.Element {
  return <p>{network.names.length} nodes</p>;
}
