//! Values that are given from outside the text, as by `--set N=3`.

use crate::formats::bcast::syntax::{Body, parse};
use crate::formats::bcast::terms::{Expression, expression};
use crate::formats::text::{Tokens, canonical, did_you_mean};

/// A value for a `const` or a `type`, in place of the text's.
pub(crate) struct Setting<'a> {
    pub(super) name: String,
    pub(super) value: Expression<'a>,
}

/// Reads pairs of a name that `text` defines and a value.
pub(crate) fn settings<'a>(
    text: &str,
    pairs: &[(&str, &'a str)],
) -> Result<Vec<Setting<'a>>, String> {
    let parsed = parse(if pairs.is_empty() { "" } else { text });
    let defined = parsed.statements.iter().filter_map(|statement| match &statement.body {
        Body::Const(name, _) | Body::Type(name, _) => Some(&*name.text),
        _ => None,
    });
    let defined: Vec<&str> = defined.collect();
    let mut settings = Vec::new();
    for (name, written) in pairs {
        let name = canonical(name.trim()).into_owned();
        if !defined.contains(&&*name) && parsed.unread_names.iter().all(|unread| *unread != name) {
            let known = if defined.is_empty() {
                "none".into()
            } else {
                format!("`{}`", defined.join("`, `"))
            };
            let hint = did_you_mean(&name, defined).unwrap_or(format!("it has {known}"));
            return Err(format!("the text has no constant `{name}`; {hint}"));
        }
        let mut tokens = Tokens::by_line(written);
        let value =
            expression(&mut tokens).ok().filter(|_| written[tokens.last().to..].trim().is_empty());
        let why = || {
            format!(
                "`{written}` is no value for `{name}`: write a whole number up to a million, or a set such as `0..4`"
            )
        };
        settings.push(Setting { value: value.ok_or_else(why)?, name });
    }
    Ok(settings)
}
