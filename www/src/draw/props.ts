/** What the page passes to the drawings. They keep no document state: a drawn change goes out through `onEdit`. */
import type { ComponentChildren } from "preact";
import type { Edit, Network, Phases, ProtocolView, Span, Trace, Verdict } from "../../../pkg/phasecast.js";

/**
 * Applies a drawn change to the text. To refuse it, throw or reject: the drawing shows the error's message.
 * `joined` is true when the same gesture made the edit before, so that one undo should take back both.
 */
export type OnEdit = (edit: Edit, joined: boolean) => void | Promise<void>;

/** A run and how far it has been played. */
export interface Playback {
  trace: Trace;
  /** Steps taken, from 0 to `trace.frames.length`. Going up by one animates that step; any other change jumps. */
  step: number;
  /** How often the run's loop has been closed while playing. When it goes up, the loop's first step is animated. */
  lap?: number | undefined;
  /** Milliseconds that the animation of one step takes. */
  duration?: number | undefined;
}

/** What an empty text is drawn as. */
export const NO_PROTOCOL: ProtocolView = {
  stateCount: 0,
  transitionCount: 0,
  truncated: false,
  init: "",
  roles: [],
  targets: [],
  named: [],
  messages: [],
  states: [],
  transitions: [],
};

export interface AutomatonProps {
  protocol: ProtocolView;
  /** Shows how `protocol` differs from this one: the transitions that were added and removed. It cannot be edited. */
  before?: ProtocolView | undefined;
  /** `Phases.states`. A state without a phase is drawn as unreachable. */
  classes?: Phases["states"] | undefined;
  /** Writes each state's phase under its name, and colours it by that phase. */
  showPhases?: boolean | undefined;
  /** The question's goals, where they are not the file's. A goal that is one state is that state's name. */
  targets?: readonly string[] | undefined;
  /** The states that those goals name. */
  named?: readonly string[] | undefined;
  /** For each family of which the goals name some members but not all: those members. */
  targetMembers?: ReadonlyMap<string, readonly string[]> | undefined;
  /** Whether one of the goals is about the end of a run. */
  stuck?: boolean | undefined;
  /** Lights the transitions of the last step taken. */
  playback?: Playback | undefined;
  /** Shades each state by its verdict. */
  coverability?: readonly { state: string; verdict: Verdict }[] | undefined;
  /** Transitions that never fire, as indices of the protocol's. They are struck out. */
  unused?: readonly number[] | undefined;
  /** One band for each phase, for an unfolding. Positions in the text are ignored. */
  layered?: boolean | undefined;
  /** The text has an error and this is the last good protocol: greyed, marked, and not editable. */
  stale?: boolean | undefined;
  hideDead?: boolean | undefined;
  /** Offers the switch for `hideDead`. */
  onHideDead?: ((hide: boolean) => void) | undefined;
  /** When this changes (another document), pan, zoom and selection start afresh. */
  resetKey?: unknown;
  /** Without it the drawing is read-only. */
  onEdit?: OnEdit | undefined;
  /** A state or transition was selected: its place in the text. */
  onReveal?: ((span: Span) => void) | undefined;
}

export interface NetworkProps {
  network: Network;
  /** From `huesOfStates`: colours each node as its state is in the automaton. */
  stateHues?: ReadonlyMap<string, number> | undefined;
  /** A hue for each node, whatever its state. 0 is grey, and colours repeat after 6. */
  hues?: readonly number[] | undefined;
  /** `Phases.states`. */
  classes?: Phases["states"] | undefined;
  /** Colours each node by its phase instead. */
  showPhases?: boolean | undefined;
  /** The question's goals. A node is marked if its state is one, or if the trace says that it helps to meet one. */
  targets?: readonly string[] | undefined;
  /** The initial states, to which a node can be pinned while editing. */
  roles?: readonly string[] | undefined;
  /** Without it the nodes show their names only. */
  playback?: Playback | undefined;
  /** A short note for each node, such as "copy of v2". */
  notes?: readonly string[] | undefined;
  stale?: boolean | undefined;
  /** Lets a node be picked, for the simulator. */
  onPick?: ((node: number) => void) | undefined;
  /** The user has let go of the picked node, by a click on nothing or by Escape. */
  onUnpick?: (() => void) | undefined;
  picked?: number | undefined;
  /** The nodes that have a move, which are marked while picking. */
  movable?: readonly number[] | undefined;
  /** The neighbours that block a move of the picked node. */
  blockers?: readonly number[] | undefined;
  /** Shown next to the picked node. */
  byPicked?: ComponentChildren;
  /** Editing ends when this changes. */
  editKey?: unknown;
  /** True if this is the text's own network. Otherwise editing starts with a `setNetwork` that copies it there. */
  own?: boolean | undefined;
  /** Offers editing. After a `setNetwork`, show the text's own network. */
  onEdit?: OnEdit | undefined;
}

export interface ChartProps {
  network: Network;
  playback: Playback;
  targets?: readonly string[] | undefined;
  stateHues?: NetworkProps["stateHues"];
  /** Writes the phase beside each state, and colours it by that phase. */
  showPhases?: boolean | undefined;
  onSeek?: ((step: number) => void) | undefined;
}
