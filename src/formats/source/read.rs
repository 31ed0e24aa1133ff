//! Tells which language a text is in, and hands it to that language's reader.

use super::{Format, Source};
use crate::construct::translate;
use crate::formats::text::{Kind, Tokens, foreign};
use crate::formats::{Diagnostic, Span, bcast, diagnostic, limits, minsky, spec};
use crate::model::Original;

impl Format {
    /// The language that `text` looks most like. It need not be free of errors.
    pub(crate) fn detect(text: &str) -> Self {
        const ENOUGH: usize = 20;
        let mut tokens = Tokens::free_form(text);
        let (mut bcast, mut spec, mut minsky, mut conditions) = (0, 0, 0, false);
        while !tokens.at(Kind::End) && bcast + spec + minsky < ENOUGH {
            let (token, next) = (tokens.take(), tokens.peek());
            let any = |words: &[&str]| words.iter().any(|word| next.is_keyword(word));
            match token.kind {
                Kind::Bang | Kind::BangBang | Kind::Question => bcast += 1,
                Kind::Colon if any(&["tau", "τ"]) => bcast += 1,
                Kind::Colon if any(&["inc", "dec", "zero"]) => minsky += 1,
                Kind::Word if token.is_keyword("vars") && next.is_name() => spec += 1,
                // A condition of a protocol compares, as a guard of a net does.
                _ if conditions => {}
                Kind::Word if token.is_keyword("if") => conditions = true,
                Kind::Word if token.is_keyword("where") && bcast > 0 => conditions = true,
                Kind::AtLeast => spec += 1,
                Kind::Word if token.text.ends_with('\'') && next.kind == Kind::Equals => spec += 1,
                _ => {}
            }
        }
        match bcast.max(spec).max(minsky) {
            most if most == bcast => Self::Bcast,
            most if most == minsky => Self::Minsky,
            _ => Self::Spec,
        }
    }
}

impl Source {
    pub(crate) fn read(text: &str, format: Format) -> Result<Self, Vec<Diagnostic>> {
        Self::read_with(text, format, &[])
    }

    /// Only a protocol has constants for `settings` to change.
    pub(crate) fn read_with(
        text: &str,
        format: Format,
        settings: &[bcast::Setting],
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut read = match format {
            _ if text.len() > limits::SOURCE_BYTES => {
                let hint = format!("the limit is {} MiB", limits::SOURCE_BYTES >> 20);
                Err(vec![Diagnostic::error(Span::default(), "the text is too large").hint(hint)])
            }
            _ if text.contains('\0') => {
                let hint = "save it as plain text, not as a document, a PDF or an archive";
                Err(vec![Diagnostic::error(Span::default(), "this is not a text file").hint(hint)])
            }
            Format::Bcast => bcast::read(text, settings),
            Format::Spec => spec::read(text)
                .map(|(net, warnings)| Self::translated(Original::Net(net), warnings)),
            Format::Minsky => minsky::read(text)
                .map(|machine| Self::translated(Original::Machine(machine), Vec::new())),
        };
        if let Err(errors) = &mut read
            && let Some(error) = foreign(text)
        {
            *errors = vec![error];
        }
        match &mut read {
            Ok(Self { warnings: list, .. }) | Err(list) => diagnostic::locate(text, list),
        }
        if let Ok(Self { properties, .. }) = &mut read {
            let mut places = diagnostic::Places::new(text);
            properties.iter_mut().for_each(|it| it.line = places.advance_to(it.span.from).0);
        }
        read
    }

    fn translated(original: Original, warnings: Vec<Diagnostic>) -> Self {
        let (protocol, target) = translate(original);
        Self { target: target.into(), warnings, ..Self::bare(protocol) }
    }
}
