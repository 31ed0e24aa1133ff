/** Gives each state a hue (see `huePaint`), so that a node has the colour that its state has in the automaton. */
import type { ProtocolView, WrittenView } from "../../../pkg/phasecast.js";

/** The members of a family this small get a hue each, as the colours of a colouring protocol should. */
const FEW_MEMBERS = 5;

/** A state called `red`, or `has(red)`, is not painted green. */
const NAMED_HUES = new Map(Object.entries({ yellow: 1, blue: 3, red: 4, green: 5, purple: 6 }));
const namedHue = (name: string): number | undefined => NAMED_HUES.get(/^(?:\w+\()?(\w+)\)?$/.exec(name)?.[1] ?? "");

/** The state in which most nodes start is grey. With `written`, a state has the hue of its family. */
export function huesOfStates(protocol: ProtocolView, written?: WrittenView): Map<string, number> {
  const { states, roles } = written?.protocol ?? protocol;
  const grey = roles.find(({ count }) => count === undefined)?.state;
  let used = 0;
  const hues = states.map(({ name }) => (name === grey ? 0 : ++used));
  const families = written?.ofState ?? [...states.keys()];
  const sizes = states.map(() => 0);
  for (const family of families) sizes[family] = (sizes[family] ?? 0) + 1;
  const seen = new Set<number>();
  return new Map(
    protocol.states.map(({ name }, state) => {
      const family = families[state] ?? 0;
      const own = seen.has(family) && (sizes[family] ?? 0) <= FEW_MEMBERS;
      seen.add(family);
      return [name, namedHue(name) ?? (own ? ++used : (hues[family] ?? 0))];
    }),
  );
}
