//! Arguments from JavaScript, and results to it.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::api::page::{GoalView, Network, Placed};
use crate::api::{self, Document, Error, Format, Links, Output};
use crate::{Budget, Witness};

pub(super) type Reply = Result<JsValue, JsError>;

pub(super) fn to_js(value: &impl Serialize) -> Reply {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    serde_wasm_bindgen::from_value(value).map_err(|error| {
        let cause = error.to_string();
        JsError::new(&format!("an argument is malformed: {}", cause.trim_start_matches("Error: ")))
    })
}

pub(super) fn optional<T: DeserializeOwned + Default>(value: JsValue) -> Result<T, JsError> {
    Ok(from_js::<Option<T>>(value)?.unwrap_or_default())
}

/// Other values for constants of the text.
#[derive(Default, Deserialize, Tsify)]
#[tsify(type = "Record<string, number | string>")]
pub(super) struct Settings(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

impl Settings {
    /// Calls `read` with each name and its value as text.
    pub(super) fn with<T>(
        &self,
        read: impl FnOnce(&[(&str, &str)]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // A `Map` has no entries as an object, and would set nothing in silence.
        if !self.0.is_object() && !self.0.is_undefined() || self.0.is_instance_of::<js_sys::Map>() {
            return Err(Error::Request("`set` must be an object, such as { N: 5 }".into()));
        }
        let text = |value: JsValue| {
            value.as_string().or_else(|| js_sys::JSON::stringify(&value).ok()?.as_string())
        };
        let entries = self.0.dyn_ref().into_iter().flat_map(js_sys::Object::entries);
        let pair = |entry: JsValue| {
            [0, 1]
                .map(|at| text(entry.unchecked_ref::<js_sys::Array>().get(at)).unwrap_or_default())
        };
        let pairs: Vec<_> = entries.map(pair).collect();
        read(&pairs.iter().map(|[name, value]| (&**name, &**value)).collect::<Vec<_>>())
    }
}

/// How a text is to be read, and what replaces its own lines.
#[derive(Default)]
pub(super) struct Reading {
    pub(super) format: Option<Format>,
    pub(super) set: Option<Settings>,
    pub(super) links: Option<Links>,
    pub(super) network: Option<Network>,
}

impl Reading {
    pub(super) fn read(&self, text: &str) -> Result<Document, Error> {
        let Self { format, ref set, links, ref network } = *self;
        let mut document =
            set.as_ref().unwrap_or(&Settings::default()).with(|constants| match constants {
                [] => Document::read_as(text, format.unwrap_or_else(|| Format::detect(text))),
                _ => Document::read_with(text, constants),
            })?;
        if let Some(network) = network {
            document.source.network = Some(network.clone().checked().map_err(Error::Request)?);
        }
        Ok(match links {
            Some(links) => document.with_links(links),
            None => document,
        })
    }
}

#[derive(Default, Deserialize, Tsify)]
pub(super) struct Options {
    /// By default, the language that the text looks like.
    #[tsify(optional)]
    pub(super) format: Option<Format>,
    /// By default, the text's own targets.
    #[tsify(optional)]
    target: Option<Vec<String>>,
    /// Other values for constants of the text.
    #[tsify(optional)]
    pub(super) set: Option<Settings>,
    /// Replaces the text's `links` line.
    #[tsify(optional)]
    links: Option<Links>,
}

impl Options {
    pub(super) fn read(self, text: &str) -> Result<(Document, api::Question), Error> {
        let Self { format, target, set, links } = self;
        let question = api::Question::default().targets(target.unwrap_or_default());
        Ok((Reading { format, set, links, network: None }.read(text)?, question))
    }
}

#[derive(Default, Deserialize, Tsify)]
pub(super) struct MoveOptions {
    #[tsify(optional)]
    pub(super) format: Option<Format>,
    /// By default, every node.
    #[tsify(optional)]
    pub(super) node: Option<usize>,
    /// Also list the moves that a guard or a missing partner prevents.
    #[tsify(optional)]
    pub(super) blocked: Option<bool>,
    /// Replaces the text's `links` line.
    #[tsify(optional)]
    pub(super) links: Option<Links>,
}

#[derive(Default, Deserialize, Tsify)]
pub(super) struct TargetOptions {
    #[tsify(optional)]
    pub(super) target: Option<Vec<String>>,
    #[tsify(optional)]
    pub(super) goals: Option<Vec<GoalView>>,
}

#[derive(Deserialize, Tsify)]
pub(super) struct ConvertOptions {
    pub(super) to: Output,
    #[tsify(optional)]
    pub(super) format: Option<Format>,
    /// A shape, or "network".
    #[tsify(optional)]
    pub(super) on: Option<String>,
    #[tsify(optional)]
    pub(super) target: Option<Vec<String>>,
    /// Stands in for `on`.
    #[tsify(optional)]
    pub(super) network: Option<Network>,
    /// By name of state or node. They override the text's.
    #[tsify(optional)]
    pub(super) positions: Option<Vec<Placed>>,
    /// For DOT and TikZ.
    #[tsify(optional)]
    pub(super) figure: Option<crate::api::Figure>,
    /// Other values for constants of the text.
    #[tsify(optional)]
    pub(super) set: Option<Settings>,
    /// Replaces the text's `links` line.
    #[tsify(optional)]
    pub(super) links: Option<Links>,
}

#[derive(Default, Deserialize, Tsify)]
struct Question {
    /// By default, the language that the text looks like.
    #[tsify(optional)]
    format: Option<Format>,
    /// A class, a shape or "network", as on the command line. By default, "graphs".
    #[tsify(optional)]
    on: Option<String>,
    /// By default, the text's own targets.
    #[tsify(optional)]
    target: Option<Vec<String>>,
    /// In seconds, reading included. By default, 60.
    #[tsify(optional)]
    timeout: Option<f64>,
    /// In MiB. By default, 2,048.
    #[tsify(optional)]
    memory: Option<f64>,
    /// Asks from the end of this run, on its own topology. The witness starts with its steps.
    #[tsify(optional)]
    from: Option<Witness>,
    /// Other values for constants of the text.
    #[tsify(optional)]
    set: Option<Settings>,
    /// Replaces the text's `links` line.
    #[tsify(optional)]
    links: Option<Links>,
    /// Replaces the text's own network, and makes "network" the default of `on`.
    #[tsify(optional)]
    network: Option<Network>,
    /// Gives "unknown" in place of a verdict that was not checked.
    #[tsify(optional)]
    checked: Option<bool>,
}

/// The limits and the listener of a question.
pub(super) struct Limits {
    seconds: Option<f64>,
    mib: Option<f64>,
    checked: bool,
    listener: Option<js_sys::Function>,
}

impl Limits {
    pub(super) fn budget(&self) -> Budget<'static> {
        /// WebAssembly has 4 GiB in all, and an allocation that fails is a trap.
        const MOST_MIB: f64 = 3_072.0;
        let mut budget = Budget::default();
        if let Some(seconds) = self.seconds {
            budget = budget.time(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if let Some(mib) = self.mib {
            budget = budget.memory_mib(mib.min(MOST_MIB) as usize);
        }
        if self.checked {
            budget = budget.checked();
        }
        if let Some(listener) = self.listener.clone() {
            // A listener that throws does not stop the search.
            budget = budget.on_progress(move |progress| {
                let _ = to_js(&progress).map(|progress| listener.call1(&JsValue::NULL, &progress));
            });
        }
        budget
    }
}

/// What a search needs.
pub(super) struct Asked {
    pub(super) document: Document,
    pub(super) reading: Reading,
    pub(super) question: api::Question,
    pub(super) limits: Limits,
}

impl Asked {
    pub(super) fn new(text: &str, question: JsValue, progress: JsValue) -> Result<Self, JsError> {
        let Question { format, on, target, timeout, memory, from, set, links, network, checked } =
            optional(question)?;
        if timeout.into_iter().chain(memory).any(|limit| limit < 0.0 || limit.is_nan()) {
            return Err(JsError::new("`timeout` and `memory` must be numbers from 0"));
        }
        let started = js_sys::Date::now();
        let on = on.or_else(|| network.is_some().then(|| "network".into()));
        let reading = Reading { format, set, links, network };
        let document = reading.read(text)?;
        let seconds_spent = (js_sys::Date::now() - started) / 1000.0;
        let limits = Limits {
            seconds: timeout.map(|seconds| (seconds - seconds_spent).max(0.0)),
            mib: memory,
            checked: checked.unwrap_or(false),
            listener: progress.dyn_into().ok(),
        };
        let question = match (from, on) {
            (Some(run), _) => api::Question::after(run),
            (None, on) => on.map_or_else(api::Question::default, api::Question::on),
        };
        Ok(Self {
            document,
            reading,
            question: question.targets(target.unwrap_or_default()),
            limits,
        })
    }
}
