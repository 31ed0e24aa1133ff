//! The layout of a certificate's JSON, which people read and compare.

use serde_json::Value;

/// Short values come first, and a value that holds no object stays on one line.
pub(super) fn text(value: &Value) -> String {
    let mut text = String::new();
    lay_out(value, "\n", &mut text);
    text + "\n"
}

fn lay_out(value: &Value, margin: &str, text: &mut String) {
    let is_deep = |value: &Value| value.is_object() || value[0].is_object();
    let (brackets, mut entries): (_, Vec<_>) = match value {
        Value::Array(items) if is_deep(value) => {
            (['[', ']'], items.iter().map(|item| (None, item)).collect())
        }
        Value::Object(fields)
            if margin.len() == 1 || fields.len() > 2 || fields.values().any(is_deep) =>
        {
            (['{', '}'], fields.iter().map(|(name, item)| (Some(name), item)).collect())
        }
        _ => return text.push_str(&value.to_string()),
    };
    let rank = |(name, item): &(Option<&String>, &Value)| match name.map(String::as_str) {
        Some("format" | "version" | "rule") => 0,
        Some(_) => 1 + usize::from(item.is_array()) + 2 * usize::from(is_deep(item)),
        None => 0,
    };
    entries.sort_by_key(rank);
    let inner = format!("{margin} ");
    for (at, (name, item)) in entries.into_iter().enumerate() {
        text.push(if at == 0 { brackets[0] } else { ',' });
        text.push_str(&inner);
        if let Some(name) = name {
            text.push_str(&format!("{}: ", Value::from(&**name)));
        }
        lay_out(item, &inner, text);
    }
    text.push_str(margin);
    text.push(brackets[1]);
}
