//! What an expression can stand for, and the names that a text defines.

use std::fmt::Write;
use std::sync::Arc;

use crate::formats::bcast::spelling::spell;
use crate::formats::text::Token;
use crate::formats::{Diagnostic, limits};
use crate::model::Names;

/// A number, or from `SYMBOL` up a name of an enumeration, in the order of the text.
pub(super) type Atom = i32;
pub(super) const SYMBOL: Atom = limits::NUMBER as Atom + 1;

#[derive(Clone, PartialEq, Eq)]
pub(in crate::formats::bcast) enum Value {
    Atom(Atom),
    /// Sorted, each element once.
    Set(Arc<[Atom]>),
    /// All subsets of this set.
    Subsets(Arc<[Atom]>),
    Truth(bool),
}

pub(super) fn is_subset(part: &[Atom], whole: &[Atom]) -> bool {
    part.iter().all(|atom| whole.binary_search(atom).is_ok())
}

impl Value {
    pub(super) fn contains(&self, value: &Self) -> bool {
        match (self, value) {
            (Self::Set(all), Self::Atom(atom)) => all.binary_search(atom).is_ok(),
            (Self::Subsets(all), Self::Set(some)) => is_subset(some, all),
            _ => false,
        }
    }

    /// Its element number `index`. Subsets count in binary, and no expansion gets past 2³¹ of them.
    pub(super) fn element(&self, index: usize) -> Option<Self> {
        match self {
            Self::Set(all) => all.get(index).copied().map(Self::Atom),
            Self::Subsets(all) if index >> all.len().min(31) == 0 => {
                let chosen =
                    all.iter().take(31).enumerate().filter(|(bit, _)| index >> bit & 1 == 1);
                Some(Self::Set(chosen.map(|(_, &atom)| atom).collect()))
            }
            _ => None,
        }
    }

    /// What it costs to work with.
    pub(super) fn size(&self) -> usize {
        if let Self::Set(all) | Self::Subsets(all) = self { all.len() } else { 0 }
    }
}

/// Constants, types and the names of enumerations.
#[derive(Clone, Default)]
pub(in crate::formats::bcast) struct Constants {
    names: Names,
    values: Vec<Value>,
    /// The steps that declarations have taken so far.
    pub(in crate::formats::bcast) work: usize,
}

impl Constants {
    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        Some(&self.values[self.names.find(name)?])
    }

    pub(in crate::formats::bcast) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.names.len()).map(|index| self.names.name(index))
    }

    pub(super) fn define(&mut self, name: &Token, value: Value) -> Result<(), Diagnostic> {
        let is_number = name.text.bytes().all(|byte| byte.is_ascii_digit());
        if is_number || name.text == "_" || self.names.intern(&name.text) < self.values.len() {
            let message = format!("`{}` already has a meaning", name.text);
            return Err(Diagnostic::error(name.span, message).hint("choose another name"));
        }
        self.values.push(value);
        Ok(())
    }

    /// Defines `name` as the next value of an enumeration.
    pub(super) fn define_symbol(&mut self, name: &Token) -> Result<(), Diagnostic> {
        self.define(name, Value::Atom(SYMBOL + self.values.len() as Atom))
    }

    pub(super) fn show(&self, value: &Value) -> String {
        let mut text = String::new();
        self.write(value, &mut text);
        text
    }

    /// Adds `value` to `text`, so that it reads back.
    pub(super) fn write(&self, value: &Value, text: &mut String) {
        match value {
            Value::Atom(symbol @ SYMBOL..) => {
                *text += &spell(self.names.name((symbol - SYMBOL) as usize))
            }
            Value::Atom(number) => drop(write!(text, "{number}")),
            Value::Truth(truth) => *text += if *truth { "true" } else { "false" },
            Value::Set(all) | Value::Subsets(all) => {
                *text += if let Value::Set(_) = value { "{" } else { "set of {" };
                for (index, &atom) in all.iter().enumerate() {
                    *text += if index > 0 { ", " } else { "" };
                    self.write(&Value::Atom(atom), text);
                }
                text.push('}');
            }
        }
    }

    /// As `show`, for a message: a long set loses its middle.
    pub(super) fn brief(&self, value: &Value) -> String {
        match value {
            Value::Set(all) | Value::Subsets(all) if all.len() > 8 => {
                let [first, last] =
                    [all[0], all[all.len() - 1]].map(|it| self.show(&Value::Atom(it)));
                let prefix = if let Value::Set(_) = value { "" } else { "set of " };
                format!("{prefix}{{{first}, …, {last}}}")
            }
            _ => self.show(value),
        }
    }
}
