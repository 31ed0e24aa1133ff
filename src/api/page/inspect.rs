//! All that the page shows of a text before any search.

use std::borrow::Cow;

use serde::Serialize;

use super::offsets::Offsets;
use crate::api::{Diagnostic, Document, Error, Format, Phases, PropertyKind, Span};
use crate::formats::bcast::edit::RoleView;
use crate::formats::bcast::outline::{self, Outline};
use crate::formats::{Network, Point, Source, bcast};
use crate::model::{Action, Reliability, State, Transition};

const MOST_STATES: usize = 2_000;
const MOST_TRANSITIONS: usize = 10_000;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Inspection {
    format: Format,
    diagnostics: Vec<Diagnostic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    protocol: Option<ProtocolView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    phases: Option<Phases>,
    /// Present if the text has families. `protocol` is then its expansion.
    #[serde(skip_serializing_if = "Option::is_none")]
    written: Option<WrittenView>,
    /// Those that the text gives as a number.
    constants: Vec<ConstantView>,
    properties: Vec<PropertyView>,
}

/// A `never` or `possible` line.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct PropertyView {
    kind: PropertyKind,
    /// Its goals, as a question takes them.
    target: Vec<String>,
    on: String,
    /// The statement as it is written.
    text: String,
    line: usize,
    span: Span,
}

/// The protocol as written, with one state for each family.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct WrittenView {
    protocol: ProtocolView,
    /// For each state of the expansion, the index of its state here.
    of_state: Vec<usize>,
    /// The same for each transition.
    of_transition: Vec<usize>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct ConstantView {
    name: String,
    value: i32,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct ProtocolView {
    state_count: usize,
    transition_count: usize,
    /// True above 2,000 states or 10,000 transitions. Each list then holds its first 2,000.
    truncated: bool,
    /// Each neighbour may miss each broadcast.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    lossy: bool,
    init: String,
    roles: Vec<RoleView>,
    /// One text for each goal.
    targets: Vec<String>,
    /// The states that the goals name.
    named: Vec<String>,
    /// What a net or a machine is to reach, in its own terms.
    #[serde(skip_serializing_if = "Option::is_none")]
    aim: Option<String>,
    messages: Vec<String>,
    states: Vec<StateView>,
    /// One for each action.
    transitions: Vec<TransitionView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    network: Option<Network>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StateView {
    name: String,
    /// The name as the text must spell it.
    source: String,
    /// Not a target, and a node there neither leaves nor sends.
    dead: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<Point>,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<Span>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct TransitionView {
    from: String,
    to: String,
    /// As the text must spell it.
    action: String,
    /// As the text must spell it, without `when`.
    #[serde(skip_serializing_if = "Option::is_none")]
    guard: Option<String>,
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(type = r#""internal" | "broadcast" | "handshake" | "receive" | "default""#)
    )]
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<Span>,
}

pub(crate) fn inspect(
    text: &str,
    format: Option<Format>,
    set: &[(&str, &str)],
) -> Result<Inspection, Error> {
    let settings = bcast::settings(text, set).map_err(Error::Request)?;
    let (format, offsets) = (format.unwrap_or_else(|| Format::detect(text)), Offsets::new(text));
    let (mut written, mut constants, mut properties) = (None, Vec::new(), Vec::new());
    let (mut diagnostics, protocol, phases) = match Source::read_with(text, format, &settings) {
        Err(errors) => (errors, None, None),
        Ok(source) => {
            let numbers = outline::numbers(text, &source).into_iter();
            constants.extend(numbers.map(|(name, value)| ConstantView { name, value }));
            properties.extend(source.properties.iter().map(|property| PropertyView {
                kind: property.kind,
                target: vec![property.goals.clone()],
                on: property.on.clone(),
                text: property.text.clone(),
                line: property.line,
                span: offsets.span(property.span),
            }));
            written =
                outline::outline(text, &source).map(|Outline { source, states, transitions }| {
                    WrittenView {
                        protocol: view(&Document { source }, &offsets, |name| name.into()),
                        of_state: states,
                        of_transition: transitions,
                    }
                });
            // An expansion is never edited, so its labels need no quotes.
            let spell: Spell = if written.is_some() { |name| name.into() } else { bcast::spell };
            let document = Document { source };
            let (view, mut phases) = (view(&document, &offsets, spell), document.phases());
            phases.states.truncate(MOST_STATES);
            (document.source.warnings, Some(view), Some(phases))
        }
    };
    for diagnostic in &mut diagnostics {
        diagnostic.span = offsets.span(diagnostic.span);
    }
    Ok(Inspection { format, diagnostics, protocol, phases, written, constants, properties })
}

/// How the name of a message is written.
type Spell = fn(&str) -> Cow<str>;

fn view(document: &Document, offsets: &Offsets, spell: Spell) -> ProtocolView {
    let Source { protocol, target, network, positions, spans, .. } = &document.source;
    let targets = target.named();
    let (state_count, transition_count) = (protocol.state_count(), protocol.transitions().len());
    let truncated = state_count > MOST_STATES || transition_count > MOST_TRANSITIONS;
    let shown = if truncated { MOST_STATES } else { usize::MAX };
    let span = |spans: &[Span], index: usize| spans.get(index).map(|&span| offsets.span(span));
    let state = |state: State| StateView {
        name: document.name(state),
        source: bcast::spell(protocol.state_name(state)).into_owned(),
        dead: !targets.contains(&state)
            && (protocol.leaving(state)).all(|(_, t)| {
                t.to == state && !matches!(t.action, Action::Broadcast(_) | Action::Handshake(_))
            }),
        position: positions[state.index()],
        span: span(&spans.states, state.index()),
    };
    let transition = |(index, transition): (usize, &Transition)| TransitionView {
        from: document.name(transition.from),
        to: document.name(transition.to),
        action: bcast::label(protocol, &transition.action, spell),
        guard: match document.source.written_guards.get(index) {
            Some(written) => written.clone(),
            None => (!transition.guard.is_empty())
                .then(|| bcast::shown_guard(protocol, &transition.guard)),
        },
        kind: match transition.action {
            Action::Internal => "internal",
            Action::Broadcast(_) => "broadcast",
            Action::Handshake(_) => "handshake",
            Action::Receive(_) => "receive",
            Action::Default(_) => "default",
        },
        span: span(&spans.transitions, index),
    };
    ProtocolView {
        state_count,
        transition_count,
        truncated,
        lossy: protocol.reliability() == Reliability::Lossy,
        init: document.name(protocol.roles().usual()),
        roles: (protocol.roles().all().iter())
            .map(|role| RoleView { state: document.name(role.state), count: role.count })
            .collect(),
        targets: document.goals(target),
        named: document.names(&targets),
        aim: protocol.translation().map(|from| from.original.aim()),
        messages: protocol
            .messages()
            .take(shown)
            .map(|m| protocol.message_name(m).into())
            .collect(),
        states: protocol.states().take(shown).map(state).collect(),
        transitions: protocol
            .transitions()
            .iter()
            .enumerate()
            .take(shown)
            .map(transition)
            .collect(),
        network: network.clone(),
    }
}
