/* tslint:disable */
/* eslint-disable */
/**
 * A `never` or `possible` line.
 */
export interface PropertyView {
    kind: PropertyKind;
    /**
     * Its goals, as a question takes them.
     */
    target: string[];
    on: string;
    /**
     * The statement as it is written.
     */
    text: string;
    line: number;
    span: Span;
}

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
    /**
     * If the grade rests on a verdict whose proof or run was not checked: why it was not.
     */
    unchecked?: string;
    /**
     * Whether a requirement is undecided because the teacher's own words seem to have a fault.
     */
    faultyExercise?: boolean;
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
 * A neighbour that has a reception for the message, with the states that it can go to.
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
 * A node that never moves in a [`Loop`].
 */
export interface Resting {
    /**
     * The node, from 0.
     */
    node: number;
    /**
     * A number of steps of the run, within the loop, after which the node is unable to move.
     * Without one it can move all the time, and the loop is unfair to it.
     */
    blockedAt?: number;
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
     * The last step that the goal would need, and what prevents it.
     */
    cause?: Cause;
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
 * A question takes it as its `network`.
 */
export interface ReadNetwork {
    names: string[];
    /**
     * Each link once, as two indices of `names`.
     */
    edges: [number, number][];
    positions: (Point | null)[];
    /**
     * What was changed or guessed in reading, with places in the file.
     */
    warnings: Diagnostic[];
    /**
     * The `node` and `network` lines that give a protocol this network.
     */
    text: string;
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
 * A row of the table. A question falls in the first that fits.
 */
export type DecidabilityCase = "finite" | "loops" | "absence" | "total" | "lossy" | "bounded" | "monotone" | "counted" | "lines" | "graphs";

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
     * The number of steps after which a target is first covered. For a goal that a loop meets, it
     * is the number of steps before the loop.
     */
    coveredAt?: number;
    /**
     * The nodes that meet a goal at that moment.
     */
    met?: Met;
    /**
     * The loop of a run that goes on for ever.
     */
    loop?: Loop;
    /**
     * For a run that states no loop, and whose last configuration repeats an earlier one: the
     * shortest fair loop that ends it, or else the shortest.
     */
    closes?: Loop;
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
    /**
     * Without `when`.
     */
    guard?: string;
    /**
     * Exactly one of `receivers` is to be chosen.
     */
    handshake?: boolean;
    /**
     * Each of `receivers` may miss the message.
     */
    lossy?: boolean;
    /**
     * Present if the move cannot be taken now.
     */
    blocked?: Blocked;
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
     * `tau`, `!!m` or `!m`.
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
 * A step that would lead towards the goal, and does not.
 */
export interface Cause {
    /**
     * What prevents it, with names between backticks.
     */
    sentence: string;
    /**
     * The nodes before the step.
     */
    before: Picture;
    /**
     * The node of `before` that takes the transition.
     */
    sender: number;
    /**
     * The transition's action, with its guard.
     */
    action: string;
    /**
     * What the step makes of those nodes. It is absent if the step is never taken.
     */
    after?: Picture;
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
 * A text in which every property holds by a checked verdict.
 */
export interface Repair {
    /**
     * A sentence for each edit.
     */
    edits: string[];
    /**
     * The whole text after them, with its comments and layout.
     */
    text: string;
    /**
     * Where that text differs from the old one.
     */
    lines: ChangedLines[];
    /**
     * The transitions that only the old text has.
     */
    removed: ChangedTransition[];
    /**
     * Those that only the new text has.
     */
    added: ChangedTransition[];
    /**
     * The states and families that a node could reach before and no longer can, other than those
     * that a `never` forbids outright.
     */
    unreachable: string[];
    /**
     * Why the repair may not be wanted, in a sentence.
     */
    caveat?: string;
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
    /**
     * For a run that goes on for ever: the steps from this one on, counted from 0, lead back to
     * the configuration before it, and are repeated.
     */
    loop?: number;
}

/**
 * A transition as it is written.
 */
export interface ChangedTransition {
    /**
     * The name of its source: a state, or a family without its arguments.
     */
    from: string;
    /**
     * That of its destination.
     */
    to: string;
    /**
     * Its action, with any guard and clauses.
     */
    label: string;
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
     * A sentence to follow "yes", "no" or "unknown", for a reader who has the question in view.
     */
    brief: string;
    /**
     * The topology or class asked about, as the command line spells it.
     */
    on: string;
    /**
     * The goals asked about.
     */
    target: string[];
    /**
     * A covering run, already replayed through the reference semantics.
     */
    witness?: Witness;
    /**
     * True if the one network asked about has no shorter run to a goal.
     */
    shortest?: boolean;
    /**
     * The nodes that meet a goal at the end of the witness, or throughout its loop.
     */
    met?: Met;
    /**
     * For a net or a machine that is asked its own question: the answer in its terms.
     */
    original?: OriginalAnswer;
    /**
     * Why a coverable answer has no witness, or a proved one no certificate.
     */
    omitted?: string;
    /**
     * With an uncoverable answer: whether the checker accepted a proof of it. A coverable answer
     * has it only as false, if its run was too large to replay.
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
     * Likely slips in the question's goals, and reasons why a refutation says nothing about the
     * protocol. The verdict stands.
     */
    warnings?: string[];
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
 * An action, and its guard without `when`.
 */
export interface TransitionLabel {
    action: string;
    guard?: string;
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
    /**
     * A sentence on why the paper's theorems, such as those on phases, do not apply, if they do not.
     */
    caveat?: string;
}

/**
 * How the search for repairs ended.
 */
export type RepairOutcome = "found" | "notNeeded" | "none" | "unknown";

/**
 * Lines that follow each other in the old text, and those that take their place.
 */
export interface ChangedLines {
    /**
     * The number, from 1, of the first old line; or with none, of the line that the new ones precede.
     */
    line: number;
    /**
     * The old lines.
     */
    removed: string[];
    /**
     * The new lines.
     */
    added: string[];
}

/**
 * One `never` or `possible` line, tested.
 */
export interface TestedProperty {
    /**
     * The word with which it begins.
     */
    kind: PropertyKind;
    /**
     * Its goals, as a question takes them.
     */
    target: string[];
    /**
     * The class, the shape or `network`.
     */
    on: string;
    /**
     * The statement as it is written.
     */
    text: string;
    /**
     * Its line, from 1.
     */
    line: number;
    /**
     * Whether it holds.
     */
    verdict: TestVerdict;
    /**
     * Whether its goal is coverable. If a `never` fails, the witness is the run that breaks it.
     */
    answer: Answer;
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
     * Its members, if they are the steps of an argument: sentences, in order.
     */
    steps?: string[];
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
export type Edit = { kind: "addState"; name: string; position: Point } | { kind: "moveStates"; positions: Placed[] } | { kind: "clearPositions"; of: Vertices } | { kind: "renameState"; name: string; to: string } | { kind: "deleteState"; name: string } | { kind: "setInit"; name: string } | { kind: "setRoles"; roles: RoleView[] } | { kind: "setTargets"; names: string[] } | { kind: "setTarget"; name: string; on: boolean } | { kind: "addArrow"; arrow: Arrow; actions: string; guard?: string } | { kind: "relabelArrow"; arrow: Arrow; actions: string; guard?: string } | { kind: "setTransition"; arrow: Arrow; action: string; guard?: string; to: TransitionLabel } | { kind: "aimArrow"; arrow: Arrow; to: Arrow } | { kind: "deleteArrow"; arrow: Arrow } | { kind: "setNetwork"; network: Network } | { kind: "addNode"; name: string; position: Point } | { kind: "moveNodes"; positions: Placed[] } | { kind: "renameNode"; name: string; to: string } | { kind: "deleteNode"; name: string } | { kind: "pinNode"; name: string; role?: string } | { kind: "addLink"; between: [string, string] } | { kind: "deleteLink"; between: [string, string] } | { kind: "setConstant"; name: string; value: number } | { kind: "setLinks"; links: "lossy" | "reliable" } | { kind: "addProperty"; expect: PropertyKind; target: string[]; on: string };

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
     * `tau`, `!!` and a message for a broadcast, or `!` and a message for a handshake.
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
    /**
     * The neighbours that have a reception for the broadcast and miss it, over lossy links.
     */
    lost?: number[];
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
 * The last steps of a run, which lead back to where they began and so can be repeated for ever.
 */
export interface Loop {
    /**
     * The number of steps before it.
     */
    from: number;
    /**
     * Whether each node moves in it, or is unable to move at some moment of it.
     */
    fair: boolean;
    /**
     * The nodes that never move in it. Receiving is not moving.
     */
    resting: Resting[];
    /**
     * The nodes with which it meets a goal with `forever` or `endless`, if it does.
     */
    met?: Met;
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
    /**
     * False if the result rests on a verdict that was not checked. Otherwise absent.
     */
    checked?: boolean;
    /**
     * Why `checked` is false.
     */
    unchecked?: string;
    /**
     * As for an [`Answer`](super::Answer).
     */
    warnings?: string[];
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
 * The properties of a text, tested.
 */
export interface TestReport {
    /**
     * `Fails` if one property does, and otherwise `Unknown` if one is.
     */
    verdict: TestVerdict;
    /**
     * In the order of the text.
     */
    properties: TestedProperty[];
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
 * The result of [`Document::repair`].
 */
export interface Repairs {
    /**
     * At most five, with equally many edits. Those that keep more behaviour come first.
     */
    repairs: Repair[];
    /**
     * How the search ended.
     */
    outcome: RepairOutcome;
    /**
     * That, in a sentence.
     */
    summary: string;
    /**
     * What else the user should know or try, a sentence each.
     */
    advice: string[];
}

/**
 * The states of the automaton, or the nodes of the network.
 */
export type Vertices = "states" | "nodes";

/**
 * The weaknesses of an exercise.
 */
export interface Review {
    /**
     * A sentence for each, such as that doing nothing would pass.
     */
    warnings: string[];
    /**
     * Those by which a repair is marked, in the order of a mark's parts.
     */
    requirements: Requirement[];
}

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
    /**
     * With none, a repair has those of its text's `never` and `possible` lines.
     */
    requirements?: Requirement[];
    /**
     * Lines of the text that a repair must keep.
     */
    fixed?: string[];
    /**
     * The teacher's words. A state that they name is one that the student is meant to add.
     */
    notes?: Notes;
}

/**
 * What a property claims of its goals.
 */
export type PropertyKind = "never" | "possible";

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
 * What is known about all questions that are like one question.
 */
export interface Decidability {
    case: DecidabilityCase;
    status: DecidabilityStatus;
    /**
     * The status with its reason, for people.
     */
    sentence: string;
}

/**
 * What one step changes.
 */
export interface Frame {
    /**
     * `tau`, `!!` and a message for a broadcast, or `!` and a message for a handshake.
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
     * The neighbours that have no reception for a broadcast.
     */
    ignored: number[];
    /**
     * Whether the step is a handshake. Then `received` has the one partner.
     */
    handshake?: boolean;
    /**
     * The neighbours that have a reception for a broadcast and miss it, over lossy links.
     */
    lost?: number[];
    /**
     * The guard of the sender's transition, without `when`.
     */
    guard?: string;
    /**
     * The neighbours whose states that guard read.
     */
    looked?: number[];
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
 * Whether a broadcast reaches every neighbour.
 */
export type Links = "reliable" | "lossy";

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
    /**
     * As for an [`Answer`].
     */
    warnings?: string[];
}

/**
 * Whether a property holds, or whether all of them do.
 */
export type TestVerdict = "holds" | "fails" | "unknown";

/**
 * Whether an attempt is right.
 */
export type Grade = "right" | "wrong" | "undecided" | "missing";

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
    /**
     * False if the verdict's proof was not checked, or its run not replayed. Otherwise absent.
     */
    checked?: boolean;
    /**
     * Why `checked` is false.
     */
    unchecked?: string;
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
    /**
     * For each row and each column, what that means and why, with names between backticks.
     */
    notes: string[][];
    /**
     * The rows and columns of the cells on which the reason's sentence rests.
     */
    deciding: [number, number][];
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

export interface Blocked {
    /**
     * The neighbours that prevent the move. Empty if what it lacks is a neighbour.
     */
    by: number[];
    /**
     * A sentence that names no node.
     */
    why: string;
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
    /**
     * Replaces the text's `links` line.
     */
    links?: Links;
}

export interface GoalView {
    /**
     * No node can move. At most one of `stuck`, `forever` and `endless` is set.
     */
    stuck?: boolean;
    /**
     * The same nodes meet the parts from some point on, for ever.
     */
    forever?: boolean;
    /**
     * Some fair run never ends. Such a goal has no parts.
     */
    endless?: boolean;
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
    properties: PropertyView[];
}

export interface LocationView {
    name: string;
    initial: boolean;
    target: boolean;
}

export interface Marking {
    exercise: Exercise;
    attempt?: Attempt;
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
    /**
     * Also list the moves that a guard or a missing partner prevents.
     */
    blocked?: boolean;
    /**
     * Replaces the text's `links` line.
     */
    links?: Links;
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
    /**
     * Replaces the text's `links` line.
     */
    links?: Links;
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
    /**
     * Each neighbour may miss each broadcast.
     */
    lossy?: boolean;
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
    /**
     * Replaces the text's `links` line.
     */
    links?: Links;
    /**
     * Replaces the text's own network, and makes "network" the default of `on`.
     */
    network?: Network;
    /**
     * Gives "unknown" in place of a verdict that was not checked.
     */
    checked?: boolean;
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
     * Not a target, and a node there neither leaves nor sends.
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
    /**
     * As the text must spell it, without `when`.
     */
    guard?: string;
    kind: "internal" | "broadcast" | "handshake" | "receive" | "default";
    span?: Span;
}

export type DecidabilityStatus = "decidable" | "undecidable" | "tried";

export type ExerciseKind = "guess" | "run" | "repair";

export type Notes = string | string[];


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
 * The case of the table of decidability that a question falls in.
 */
export function decidability(text: string, question?: Question): Decidability;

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
 * Reads GraphML, GML, DOT or a list of links. Where the text looks like none, the file's name decides.
 */
export function readNetwork(text: string, file_name?: string | null): ReadNetwork;

/**
 * The fewest edits, up to two, after which all of the text's properties hold.
 */
export function repair(text: string, question?: Question, progress?: (progress: Progress) => void): Repairs;

/**
 * Replays a run. If a step is not allowed, `frames` holds those before it and `error` says why.
 */
export function replay(text: string, run: Witness, options?: Options): Trace;

/**
 * The weaknesses of the exercise whose document is `text`. It needs no `attempt`.
 */
export function review(text: string, marking: Marking): Review;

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
 * Tests the text's `never` and `possible` lines. `timeout` is for each of them.
 */
export function test(text: string, question?: Question, progress?: (progress: Progress) => void): TestReport;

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

export interface InitOutput {
    readonly memory: typeof globalThis extends { WebAssembly: { Memory: { prototype: infer Memory } } } ? Memory : object;
}

/**
 * Instantiates the module from its bytes, or from a compiled `WebAssembly.Module`.
 */
export function initSync(options: { module: object }): InitOutput;

/**
 * Instantiates the module from an address, a response, its bytes or a compiled `WebAssembly.Module`. By default it is
 * fetched from beside this script.
 */
export default function init(options?: { module_or_path: string | object }): Promise<InitOutput>;
