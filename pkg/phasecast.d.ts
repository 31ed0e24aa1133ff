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
 * A grade with its reason.
 */
export interface Mark {
    /**
     * The grade.
     */
    grade: Grade;
    /**
     * Why, in a sentence.
     */
    reason: string;
    /**
     * The run that breaks a requirement.
     */
    witness?: Witness;
    /**
     * For a repair whose text could be judged, the mark of each requirement.
     */
    parts?: Mark[];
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
 * A marking of a net, or a configuration of a machine.
 */
export interface Moment {
    /**
     * A machine's location.
     */
    location?: string;
    /**
     * The places that have tokens, or both counters, each with its number.
     */
    counts: [string, number][];
}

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
 * A part of a run: the network after so many steps, or all of it as a chart or a strip.
 */
export type Show = { step: number } | "chart" | "strip";

/**
 * A pattern that never occurs.
 */
export interface Forbidden {
    /**
     * The pattern.
     */
    picture: Picture;
    /**
     * Whether the goal itself would show it.
     */
    goal: boolean;
    /**
     * The first of the steps that could lead into it.
     */
    entries: Entry[];
    /**
     * How many such steps there are.
     */
    total: number;
}

/**
 * A place in a drawing, in pixels, with y growing downwards.
 */
export interface Point {
    x: number;
    y: number;
}

/**
 * A proof in words and pictures. The wording and the choice of sections may change between releases.
 */
export interface Reason {
    /**
     * What stands in the way, with names between backticks.
     */
    sentence: string;
    /**
     * States that no node ever reaches. There may be more.
     */
    unreached: string[];
    /**
     * Transitions that never fire, by their place in the text from 0. There may be more.
     */
    unused: number[];
    /**
     * The proof itself.
     */
    sections: Section[];
}

/**
 * A question that a repaired protocol must answer in a stated way.
 */
export interface Requirement {
    target: string;
    on: string;
    verdict: Claimed;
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
 * A run of a net or a machine.
 */
export interface OriginalRun {
    /**
     * Where it starts.
     */
    start: Moment;
    /**
     * The rules that it takes.
     */
    steps: OriginalStep[];
}

/**
 * A run, replayed.
 */
export interface Trace {
    /**
     * The state in which every node starts, unless the protocol has roles: see `start`.
     */
    init: string;
    /**
     * Each node's first state, if the protocol has roles.
     */
    start?: string[];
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
    /**
     * The nodes that meet a goal at that moment.
     */
    met?: Met;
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
 * A small network whose nodes carry sets of states.
 */
export interface Picture {
    /**
     * The states of each node. None means any.
     */
    nodes: string[][];
    /**
     * The links. Those of a clique are left out.
     */
    edges: [number, number][];
}

/**
 * A step but for the receivers' choices.
 */
export interface Move {
    node: number;
    action: string;
    /**
     * Absent for an internal step.
     */
    message?: string;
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
 * A step that would lead into a pattern, and why it is never taken.
 */
export interface Entry {
    /**
     * The pattern's nodes before the step, and then the sender if it is none of them.
     */
    before: Picture;
    /**
     * The node of `before` that moves.
     */
    sender: number;
    /**
     * `tau` or `!!m`.
     */
    action: string;
    /**
     * The patterns, from 0, of which `before` always contains one.
     */
    within: number[];
    /**
     * Why `before` never occurs.
     */
    why: string;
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
 * A student's work on one exercise, read from the JSON of a submission. The default is no work.
 */
export interface Attempt {
    guess?: Claimed;
    run?: Witness;
    text?: string;
}

/**
 * A topology and a run on it from an initial configuration.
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
     * Each node's first state, if the protocol has roles. Otherwise all start in its initial state.
     */
    start?: string[];
    /**
     * The run.
     */
    steps: WitnessStep[];
}

/**
 * A verdict that one can guess or require.
 */
export type Claimed = "coverable" | "uncoverable";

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
     * The goals asked about.
     */
    target: string[];
    /**
     * A covering run, already replayed through the plain semantics.
     */
    witness?: Witness;
    /**
     * The nodes that meet a goal at the end of the witness.
     */
    met?: Met;
    /**
     * For a net or a machine that is asked its own question: the answer in its terms.
     */
    original?: OriginalAnswer;
    /**
     * Why a coverable answer has no witness.
     */
    omitted?: string;
    /**
     * With an uncoverable answer: whether the checker accepted a proof of it.
     */
    checked?: boolean;
    /**
     * Why `checked` is false.
     */
    unchecked?: string;
    /**
     * That proof as JSON, if [`Document::prove`](crate::Document::prove) was asked.
     */
    certificate?: string;
    /**
     * And in words and pictures.
     */
    reason?: Reason;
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
     * How many configurations are reachable, up to 2^53 − 1.
     */
    configurations: number;
    /**
     * Their number in decimal digits, however large, if all were found.
     */
    exact?: string;
    /**
     * The states that some node reaches.
     */
    covered: string[];
    /**
     * Set if `configurations` is a lower bound. Without `exact`, `covered` is one too.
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
 * An initial state, for exactly `count` nodes or for any number.
 */
export interface RoleView {
    state: string;
    count?: number;
}

/**
 * How a drawing looks, and what it shows besides the bare automaton or network.
 */
export interface Figure {
    /**
     * By default, it is black and white.
     */
    colour?: boolean;
    /**
     * States of the automaton to leave out.
     */
    hidden?: string[];
    /**
     * A run on the network.
     */
    run?: Witness | null;
    /**
     * How much of the run: by default, its end.
     */
    show?: Show | null;
}

/**
 * How an attempt fares.
 */
export type Grade = "right" | "wrong" | "undecided" | "missing";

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
 * One finite object of a proof.
 */
export interface Section {
    /**
     * Its name.
     */
    title: string;
    /**
     * What it shows, with names between backticks.
     */
    about: string;
    /**
     * Its first members, if they are words.
     */
    items: string[];
    /**
     * Its first members, if they are patterns.
     */
    patterns: Forbidden[];
    /**
     * How many members it has.
     */
    total: number;
    /**
     * Its table, if it says who can be whose neighbour.
     */
    neighbours?: Neighbours;
}

/**
 * One gesture on a drawing. Names are raw: they are quoted where the text needs it.
 */
export type Edit = { kind: "addState"; name: string; position: Point } | { kind: "moveStates"; positions: Placed[] } | { kind: "clearPositions"; of: Vertices } | { kind: "renameState"; name: string; to: string } | { kind: "deleteState"; name: string } | { kind: "setInit"; name: string } | { kind: "setRoles"; roles: RoleView[] } | { kind: "setTargets"; names: string[] } | { kind: "setTarget"; name: string; on: boolean } | { kind: "addArrow"; arrow: Arrow; actions: string } | { kind: "relabelArrow"; arrow: Arrow; actions: string } | { kind: "aimArrow"; arrow: Arrow; to: Arrow } | { kind: "deleteArrow"; arrow: Arrow } | { kind: "setNetwork"; network: Network } | { kind: "addNode"; name: string; position: Point } | { kind: "moveNodes"; positions: Placed[] } | { kind: "renameNode"; name: string; to: string } | { kind: "deleteNode"; name: string } | { kind: "pinNode"; name: string; role?: string } | { kind: "addLink"; between: [string, string] } | { kind: "deleteLink"; between: [string, string] } | { kind: "setConstant"; name: string; value: number };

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
 * One rule, taken.
 */
export interface OriginalStep {
    /**
     * The rule, numbered from 1 in the order of the text.
     */
    rule: number;
    /**
     * What it does: `takes 2 x; gives y`, or `dec x`.
     */
    effect: string;
    /**
     * Where it leads.
     */
    after: Moment;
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
    /**
     * The role in which each node must start. Empty if no node has one.
     */
    pins?: (string | null)[];
}

/**
 * Other values for constants of the text.
 */
export type Settings = Record<string, number | string>;

/**
 * Replaces the old text from `from` to `to`.
 */
export interface TextEdit {
    from: number;
    to: number;
    insert: string;
}

/**
 * Steps of the protocol that stand for one thing in the net or the machine.
 */
export interface RoundView {
    kind: "start" | "rule" | "target";
    /**
     * Of the rule, or of a net's target.
     */
    index: number;
    /**
     * The steps taken once its first is, and once the leader's last is.
     */
    begin: number;
    end?: number;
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
 * The nodes with which a configuration meets a goal.
 */
export interface Met {
    /**
     * The goal's place in the target, from 0.
     */
    goal: number;
    /**
     * The nodes of each of the goal's paths, in order. A part without links is a path of one node.
     */
    paths: number[][];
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
 * The protocol as written, with one state for each family.
 */
export interface WrittenView {
    protocol: ProtocolView;
    /**
     * For each state of the expansion, the index of its state here.
     */
    ofState: number[];
    /**
     * The same for each transition.
     */
    ofTransition: number[];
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
     * Both paths from an initial state, written state, action, state, and so on.
     */
    paths: string[][];
}

/**
 * What a node does in a phase.
 */
export type PhaseKind = "start" | "broadcast" | "receive";

/**
 * What a page of a lesson asks. It is read from that page's JSON: see docs/teaching.md.
 */
export interface Exercise {
    exercise: ExerciseKind;
    on?: string;
    target?: string;
    requirements?: Requirement[];
}

/**
 * What an answer says of the net or the machine that the text holds.
 */
export interface OriginalAnswer {
    /**
     * The text's own targets: `x >= 2, y >= 1` for a net, a location for a machine.
     */
    target: string[];
    /**
     * True if the verdict is about the translation alone, on networks that cannot carry it.
     */
    translationOnly: boolean;
    /**
     * A run of the net or the machine to one of them, already replayed.
     */
    run?: OriginalRun;
}

/**
 * What one step changes.
 */
export interface Frame {
    /**
     * `tau`, or `!!` and a message.
     */
    action: string;
    /**
     * The message, unless the step is internal.
     */
    message?: string;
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
    /**
     * The nodes that meet a goal after this step, if any do.
     */
    met?: Met;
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
 * Whether a certificate proves that the answer to a question is no.
 */
export interface Verification {
    /**
     * Whether it does.
     */
    proved: boolean;
    /**
     * That in one sentence, with what does not hold.
     */
    summary: string;
    /**
     * What the check ran out of, if it did not finish.
     */
    limit?: Limit;
    /**
     * An accepted proof, for people.
     */
    reason?: Reason;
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
 * Which states can be side by side. States that are alike in this share a row or a column.
 */
export interface Neighbours {
    /**
     * The states of each row.
     */
    rows: string[][];
    /**
     * The states of each column.
     */
    columns: string[][];
    /**
     * For each row and each column, whether they can be.
     */
    possible: boolean[][];
}

/**
 * Why a search stopped before it had an answer.
 */
export type Limit = "time" | "memory" | "size";

/**
 * `count` paths. For each node of `path`, the states that it may be in: each a name, or for
 * members of a family a pattern such as `owner(2, _)`.
 */
export interface PartView {
    count: number;
    path: string[][];
}

export interface ConstantView {
    name: string;
    value: number;
}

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
    /**
     * For DOT and TikZ.
     */
    figure?: Figure;
    /**
     * Other values for constants of the text.
     */
    set?: Settings;
}

export interface GoalView {
    /**
     * No node can move.
     */
    stuck: boolean;
    parts: PartView[];
    /**
     * Each list holds the state of every node.
     */
    all: string[][];
}

export interface Inspection {
    format: Format;
    diagnostics: Diagnostic[];
    protocol?: ProtocolView;
    phases?: Phases;
    /**
     * Present if the text has families. `protocol` is then its expansion.
     */
    written?: WrittenView;
    /**
     * Those that the text gives as a number.
     */
    constants: ConstantView[];
}

export interface LocationView {
    name: string;
    initial: boolean;
    target: boolean;
}

export interface Marking {
    exercise: Exercise;
    attempt: Attempt;
    /**
     * In seconds, for each search.
     */
    timeout: number;
    /**
     * In MiB.
     */
    memory: number;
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
    /**
     * Other values for constants of the text.
     */
    set?: Settings;
}

export interface OriginalView {
    placeCount: number;
    ruleCount: number;
    /**
     * A machine's are its two counters.
     */
    places: PlaceView[];
    rules: RuleView[];
    /**
     * A machine's.
     */
    locations: LocationView[];
    targets: string[];
}

export interface PlaceView {
    name: string;
    /**
     * Its tokens at the start.
     */
    tokens: number;
    orMore: boolean;
    target: boolean;
    /**
     * A node in one of these states is one of its tokens.
     */
    states: string[];
}

export interface Played {
    view: OriginalView;
    /**
     * The centre of the star, or the head of the line, once there is one.
     */
    leader?: number;
    rounds: RoundView[];
}

export interface ProtocolView {
    stateCount: number;
    transitionCount: number;
    /**
     * True above 2,000 states or 10,000 transitions. Each list then holds its first 2,000.
     */
    truncated: boolean;
    init: string;
    roles: RoleView[];
    /**
     * One text for each goal.
     */
    targets: string[];
    /**
     * The states that the goals name.
     */
    named: string[];
    /**
     * What a net or a machine is to reach, in its own terms.
     */
    aim?: string;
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
    /**
     * Other values for constants of the text.
     */
    set?: Settings;
}

export interface RuleView {
    /**
     * From 1, in the order of the text.
     */
    number: number;
    effect: string;
    /**
     * Places with numbers of tokens.
     */
    take: [number, number][];
    give: [number, number][];
    /**
     * From one place to another.
     */
    transfers: [number, number][];
    /**
     * The places whose tokens are lost.
     */
    resets: number[];
    /**
     * A machine's locations, before and after.
     */
    between?: [number, number];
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

export interface TargetOptions {
    target?: string[];
    goals?: GoalView[];
}

export interface TargetView {
    /**
     * Each goal as a question takes it.
     */
    texts: string[];
    goals: GoalView[];
    /**
     * The states that the goals name.
     */
    named: string[];
    warnings: string[];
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

export type ExerciseKind = "guess" | "run" | "repair";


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
 * Marks an attempt at the exercise whose document is `text`. Throws if the exercise is at fault.
 */
export function mark(text: string, marking: Marking): Mark;

/**
 * What one node, or every node, can do at the end of a run.
 */
export function moves(text: string, run: Witness, options?: MoveOptions): Move[];

/**
 * Both phase bounds, and the phases of each state.
 */
export function phases(text: string, options?: Options): Phases;

/**
 * A text's net or machine, and the rounds in which `run` plays it.
 */
export function played(text: string, run?: Witness): Played;

/**
 * As `cover`. An uncoverable answer also has its proof, as a certificate and for people.
 */
export function prove(text: string, question?: Question, progress?: (progress: Progress) => void): Answer;

/**
 * Replays a run. If a step is not allowed, `frames` holds those before it and `error` says why.
 */
export function replay(text: string, run: Witness, options?: Options): Trace;

/**
 * A shape, whose nodes are `v1`, `v2`, …
 */
export function shape(on: string): Network;

/**
 * One way for `nodes` nodes to start, given the roles that some are pinned to.
 */
export function start(text: string, nodes: number, pins?: (string | null)[]): string[];

/**
 * A target as texts and as data: the one given in either form, or else the text's own.
 */
export function target(text: string, options?: TargetOptions): TargetView;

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

/**
 * Does a certificate prove that the answer is no?
 */
export function verify(text: string, certificate: string, question?: Question, progress?: (progress: Progress) => void): Verification;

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
    readonly mark: (a: number, b: number, c: any) => [number, number, number];
    readonly moves: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly on_load: () => void;
    readonly phases: (a: number, b: number, c: any) => [number, number, number];
    readonly played: (a: number, b: number, c: any) => [number, number, number];
    readonly prove: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly replay: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly shape: (a: number, b: number) => [number, number, number];
    readonly start: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly target: (a: number, b: number, c: any) => [number, number, number];
    readonly toTree: (a: number, b: number, c: any, d: any) => [number, number, number];
    readonly topology: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly unfold: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly verify: (a: number, b: number, c: number, d: number, e: any, f: any) => [number, number, number];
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
