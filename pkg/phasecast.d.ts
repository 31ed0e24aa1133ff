/* tslint:disable */
/* eslint-disable */
/**
 * A covering run on a tree that copies a run on a graph.
 */
export interface TreeRun {
    /**
     * The run on the tree.
     */
    witness: Witness;
    /**
     * For each node of the tree, the node of the graph that it copies.
     */
    copies: number[];
}

/**
 * A language that can be read.
 */
export type Format = "bcast" | "spec" | "minsky";

/**
 * A language that can be written.
 */
export type Output = "bcast" | "dot" | "tikz" | "promela";

/**
 * A method in words, for teaching. The wording may change between releases.
 */
export interface Explanation {
    /**
     * The method's name.
     */
    title: string;
    /**
     * What it does.
     */
    how: string;
    /**
     * The result that it rests on.
     */
    basis: string;
    /**
     * The sets that it computed.
     */
    sets: KeySet[];
}

/**
 * A neighbour that must go to one of `choices`.
 */
export interface Receiver {
    node: number;
    choices: string[];
}

/**
 * A neighbour's part in a [`WitnessStep`].
 */
export interface WitnessReception {
    /**
     * The node that receives.
     */
    node: number;
    /**
     * The state that it moves to.
     */
    to: string;
}

/**
 * A place in a drawing, in pixels, with y growing downwards.
 */
export interface Point {
    x: number;
    y: number;
}

/**
 * A report from a running search, sent about ten times a second.
 */
export interface Progress {
    /**
     * What is being counted, as a plural noun: "configurations", "patterns".
     */
    stage: string;
    /**
     * How many of them there are so far.
     */
    count: number;
    /**
     * Time since the search began.
     */
    seconds: number;
}

/**
 * A run, replayed.
 */
export interface Trace {
    /**
     * The state in which every node starts.
     */
    init: string;
    /**
     * One for each step, up to the first that is not allowed.
     */
    frames: Frame[];
    /**
     * The first step that is not allowed.
     */
    error?: Refusal;
    /**
     * The number of steps after which a target is first covered.
     */
    coveredAt?: number;
}

/**
 * A set that a method computed on its way: the prints, the silent states, the final patterns.
 */
export interface KeySet {
    /**
     * Its name.
     */
    name: string;
    /**
     * What it means.
     */
    about: string;
    /**
     * Its first members, at most 40.
     */
    items: string[];
    /**
     * How many members it has.
     */
    total: number;
}

/**
 * A step but for the receivers' choices.
 */
export interface Move {
    node: number;
    action: string;
    to: string;
    receivers: Receiver[];
}

/**
 * A step that is not allowed.
 */
export interface Refusal {
    /**
     * The step, from 0.
     */
    step: number;
    /**
     * Why not.
     */
    message: string;
}

/**
 * A stretch of a text: in bytes for Rust, in UTF-16 code units for JavaScript.
 */
export interface Span {
    /**
     * Where it starts.
     */
    from: number;
    /**
     * Just past its end.
     */
    to: number;
}

/**
 * A topology and a run on it that starts with every node in the initial state.
 */
export interface Witness {
    /**
     * The nodes are numbered from 0.
     */
    nodes: number;
    /**
     * Each edge once.
     */
    edges: [number, number][];
    /**
     * The run.
     */
    steps: WitnessStep[];
}

/**
 * A verdict with its evidence.
 */
export interface Answer {
    /**
     * The verdict.
     */
    verdict: Verdict;
    /**
     * A stable name for the method, such as `fixed-topology`. New ones may appear.
     */
    method: string;
    /**
     * The verdict in one sentence.
     */
    summary: string;
    /**
     * The topology or class asked about, as the command line spells it.
     */
    on: string;
    /**
     * The states asked about.
     */
    target: string[];
    /**
     * A covering run, already replayed through the plain semantics.
     */
    witness?: Witness;
    /**
     * Why a coverable answer has no witness.
     */
    omitted?: string;
    /**
     * What an unknown answer ran out of.
     */
    limit?: Limit;
    /**
     * What an unknown answer did rule out.
     */
    excluded: string[];
    /**
     * What to try after an unknown answer.
     */
    advice: string[];
    /**
     * How it was decided.
     */
    explanation: Explanation;
}

/**
 * All that one topology can reach.
 */
export interface Exploration {
    /**
     * How many configurations are reachable.
     */
    configurations: number;
    /**
     * The states that some node reaches.
     */
    covered: string[];
    /**
     * Set if the search stopped early. The other fields are then lower bounds.
     */
    limit?: Limit;
}

/**
 * All the transitions from one state to another.
 */
export interface Arrow {
    from: string;
    to: string;
}

/**
 * An error or a warning about one place in a text.
 */
export interface Diagnostic {
    /**
     * Error or warning.
     */
    severity: Severity;
    /**
     * What is wrong.
     */
    message: string;
    /**
     * How to mend it.
     */
    hint?: string;
    /**
     * Where.
     */
    span: Span;
    /**
     * The line on which the span starts, from 1.
     */
    line: number;
    /**
     * The character of that line at which it starts, from 1.
     */
    column: number;
}

/**
 * How much a [`Diagnostic`] matters.
 */
export type Severity = "error" | "warning";

/**
 * How often a node can switch between broadcasting and receiving.
 */
export interface Phases {
    /**
     * The least k for which the protocol is k-phase-bounded, by the paper's definition.
     */
    syntactic: number | null;
    /**
     * The least k for which the k-unfolding loses no transition. It chooses the method.
     */
    behavioural: number | null;
    /**
     * Every reachable state.
     */
    states: StateClasses[];
    /**
     * Why there is no syntactic bound.
     */
    conflict?: Conflict;
}

/**
 * One class of the paper's partition of the states.
 */
export interface PhaseClass {
    /**
     * The number of the phase, from 0.
     */
    phase: number;
    /**
     * What the node does in it.
     */
    kind: PhaseKind;
}

/**
 * One gesture on a drawing. Names are raw: they are quoted where the text needs it.
 */
export type Edit = { kind: "addState"; name: string; position: Point } | { kind: "moveStates"; positions: Placed[] } | { kind: "clearPositions"; of: Vertices } | { kind: "renameState"; name: string; to: string } | { kind: "deleteState"; name: string } | { kind: "setInit"; name: string } | { kind: "setTargets"; names: string[] } | { kind: "addArrow"; arrow: Arrow; actions: string } | { kind: "relabelArrow"; arrow: Arrow; actions: string } | { kind: "aimArrow"; arrow: Arrow; to: Arrow } | { kind: "deleteArrow"; arrow: Arrow } | { kind: "setNetwork"; network: Network } | { kind: "addNode"; name: string; position: Point } | { kind: "moveNodes"; positions: Placed[] } | { kind: "renameNode"; name: string; to: string } | { kind: "deleteNode"; name: string } | { kind: "addLink"; between: [string, string] } | { kind: "deleteLink"; between: [string, string] };

/**
 * One node taking one transition.
 */
export interface Change {
    /**
     * The node, from 0.
     */
    node: number;
    /**
     * Its state before.
     */
    from: string;
    /**
     * Its state after.
     */
    to: string;
    /**
     * The transition, numbered from 0 in the order of the text.
     */
    transition: number;
    /**
     * The node's phase after.
     */
    phase: PhaseClass;
}

/**
 * One step of a [`Witness`].
 */
export interface WitnessStep {
    /**
     * The node that moves.
     */
    node: number;
    /**
     * `tau`, or `!!` and a message.
     */
    action: string;
    /**
     * The state that it moves to.
     */
    to: string;
    /**
     * Exactly the neighbours that take a reception.
     */
    received: WitnessReception[];
}

/**
 * One topology. Edges join indices of `names`, and `positions` is as long as `names`.
 */
export interface Network {
    names: string[];
    edges: [number, number][];
    positions: (Point | null)[];
}

/**
 * Replaces the old text from `from` to `to`.
 */
export interface TextEdit {
    from: number;
    to: number;
    insert: string;
}

/**
 * The copy of one state for one phase.
 */
export interface UnfoldedState {
    /**
     * Its name in the unfolding.
     */
    name: string;
    /**
     * The state that it copies.
     */
    origin: string;
    /**
     * Its phase.
     */
    class: PhaseClass;
}

/**
 * The k-unfolding.
 */
export interface Unfolded {
    /**
     * Its reachable part, as `.bcast`.
     */
    text: string;
    /**
     * Its states.
     */
    states: UnfoldedState[];
}

/**
 * The least k whose unfolding covers a target.
 */
export interface LeastPhases {
    /**
     * `Coverable` if k was found, `Uncoverable` if there is none.
     */
    verdict: Verdict;
    /**
     * The least k, with the verdict `Coverable`.
     */
    phases: number | null;
    /**
     * The result in one sentence.
     */
    summary: string;
}

/**
 * The phases in which a node can be in one state.
 */
export interface StateClasses {
    /**
     * The state.
     */
    state: string;
    /**
     * Exactly one under a syntactic bound; otherwise up to four, lowest first.
     */
    classes: PhaseClass[];
}

/**
 * The states of the automaton, or the nodes of the network.
 */
export type Vertices = "states" | "nodes";

/**
 * Two paths that put one state in two classes.
 */
export interface Conflict {
    /**
     * The conflict in a sentence.
     */
    message: string;
    /**
     * The state.
     */
    state: string;
    /**
     * Both paths from the initial state, written state, action, state, and so on.
     */
    paths: string[][];
}

/**
 * What a node does in a phase.
 */
export type PhaseKind = "start" | "broadcast" | "receive";

/**
 * What one step changes.
 */
export interface Frame {
    /**
     * `tau`, or `!!` and a message.
     */
    action: string;
    /**
     * The node that moves.
     */
    sender: Change;
    /**
     * The neighbours that take a reception.
     */
    received: Change[];
    /**
     * The neighbours that have no reception for the message.
     */
    ignored: number[];
}

/**
 * Where a state or a node is drawn.
 */
export interface Placed {
    name: string;
    x: number;
    y: number;
}

/**
 * Whether one state can be covered.
 */
export interface StateVerdict {
    /**
     * The state.
     */
    state: string;
    /**
     * The verdict with that state as the target.
     */
    verdict: Verdict;
}

/**
 * Whether some node can reach a target.
 */
export type Verdict = "coverable" | "uncoverable" | "unknown";

/**
 * Why a search stopped before it had an answer.
 */
export type Limit = "time" | "memory" | "size";

export interface ConvertOptions {
    to: Output;
    format?: Format;
    /**
     * A shape, or "network".
     */
    on?: string;
    target?: string[];
    /**
     * Stands in for `on`.
     */
    network?: Network;
    /**
     * By name of state or node. They override the text's.
     */
    positions?: Placed[];
}

export interface Inspection {
    format: Format;
    diagnostics: Diagnostic[];
    protocol?: ProtocolView;
    phases?: Phases;
}

export interface MoveOptions {
    format?: Format;
    /**
     * By default, every node.
     */
    node?: number;
}

export interface Options {
    /**
     * By default, the language that the text looks like.
     */
    format?: Format;
    /**
     * By default, the text's own targets.
     */
    target?: string[];
}

export interface ProtocolView {
    stateCount: number;
    transitionCount: number;
    /**
     * True above 2,000 states or 10,000 transitions. Each list then holds its first 2,000.
     */
    truncated: boolean;
    init: string;
    targets: string[];
    messages: string[];
    states: StateView[];
    /**
     * One for each action.
     */
    transitions: TransitionView[];
    network?: Network;
}

export interface Question {
    /**
     * By default, the language that the text looks like.
     */
    format?: Format;
    /**
     * A class, a shape or "network", as on the command line. By default, "graphs".
     */
    on?: string;
    /**
     * By default, the text's own targets.
     */
    target?: string[];
    /**
     * In seconds, reading included. By default, 60.
     */
    timeout?: number;
    /**
     * In MiB. By default, 2,048.
     */
    memory?: number;
    /**
     * Asks from the end of this run, on its own topology. The witness starts with its steps.
     */
    from?: Witness;
}

export interface StateView {
    name: string;
    /**
     * The name as the text must spell it.
     */
    source: string;
    /**
     * Not a target, and a node there neither leaves nor broadcasts.
     */
    dead: boolean;
    position?: Point;
    span?: Span;
}

export interface TransitionView {
    from: string;
    to: string;
    /**
     * As the text must spell it.
     */
    action: string;
    kind: "internal" | "broadcast" | "receive" | "default";
    span?: Span;
}


/**
 * Writes the automaton, or with `on` or `network` that network, in another language.
 */
export function convert(text: string, options: ConvertOptions): string;

/**
 * Can some node reach a target?
 */
export function cover(text: string, question?: Question, progress?: (progress: Progress) => void): Answer;

/**
 * The verdict for every state as the target, under one budget.
 */
export function coverStates(text: string, question?: Question, progress?: (progress: Progress) => void): StateVerdict[];

/**
 * Bytes as people save them (with a byte-order mark, in UTF-16, in Windows-1252) to text.
 */
export function decode(bytes: Uint8Array | number[]): string;

/**
 * A drawn change as small edits: in order, not overlapping, with offsets of the old text.
 */
export function edit(text: string, change: Edit): TextEdit[];

/**
 * Counts every reachable configuration of one topology.
 */
export function explore(text: string, question?: Question, progress?: (progress: Progress) => void): Exploration;

/**
 * Reads a text. Never throws for a bad one: `protocol` and `phases` are then absent.
 */
export function inspect(text: string, options?: Options): Inspection;

/**
 * The least k for which the k-unfolding covers a target.
 */
export function leastPhases(text: string, question?: Question, progress?: (progress: Progress) => void): LeastPhases;

/**
 * What one node, or every node, can do at the end of a run.
 */
export function moves(text: string, run: Witness, options?: MoveOptions): Move[];

/**
 * Both phase bounds, and the phases of each state.
 */
export function phases(text: string, options?: Options): Phases;

/**
 * Replays a run. If a step is not allowed, `frames` holds those before it and `error` says why.
 */
export function replay(text: string, run: Witness, options?: Options): Trace;

/**
 * Turns a covering run on any graph into one on a tree.
 */
export function toTree(text: string, run: Witness, options?: Options): TreeRun;

/**
 * A shape, whose nodes are `v1`, `v2`, …, or the text's own `network`.
 */
export function topology(text: string, on: string): Network;

/**
 * The k-unfolding as `.bcast`, with where each of its states comes from.
 */
export function unfold(text: string, phases: number, options?: Options): Unfolded;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly convert: (a: number, b: number, c: any) => [number, number, number, number];
    readonly cover: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly coverStates: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly decode: (a: number, b: number) => [number, number];
    readonly edit: (a: number, b: number, c: any) => [number, number, number];
    readonly explore: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly inspect: (a: number, b: number, c: any) => [number, number, number];
    readonly leastPhases: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly moves: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly phases: (a: number, b: number, c: any) => [number, number, number];
    readonly replay: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly start: () => void;
    readonly toTree: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly topology: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly unfold: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
