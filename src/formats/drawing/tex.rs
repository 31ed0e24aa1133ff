//! Any text as LaTeX that shows it, with no package and in any font encoding.

/// From α and from Α. A Latin letter stands for a Greek one that looks the same.
const GREEK: [&str; 2] = [
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma \
     sigma tau upsilon varphi chi psi omega",
    "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma Sigma T Upsilon Phi X Psi Omega",
];

const SIGNS: [(char, &str); 12] = [
    ('×', "$\\times$"),
    ('¹', "$^1$"),
    ('µ', "$\\mu$"),
    ('ϕ', "$\\phi$"),
    ('ϵ', "$\\epsilon$"),
    ('ϑ', "$\\vartheta$"),
    ('ℓ', "$\\ell$"),
    ('⊥', "$\\bot$"),
    ('⊤', "$\\top$"),
    ('→', "$\\to$"),
    ('“', "{``}"),
    ('”', "{''}"),
];

/// What LaTeX's default encoding lacks among the Latin letters.
const MISSING: &str = "×ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

/// Defines `\otherscript`, which `escape` uses for what pdfLaTeX cannot set.
pub(super) const OTHER_SCRIPT: &str = "\
% pdfLaTeX shows these characters as code points; XeLaTeX and LuaLaTeX set them, given a font.
\\ifdefined\\Umathcode \\providecommand\\otherscript[1]{\\symbol{\"#1}}%
\\else \\providecommand\\otherscript[1]{{\\tiny[U+#1]}}\\fi
";

pub(super) fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        let after = |first: char| c as usize - first as usize;
        let piece = match c {
            '#' | '$' | '%' | '&' | '_' => format!("\\{c}"),
            '{' | '}' => format!("$\\{c}$"),
            '<' | '>' | '|' | '\'' | '*' => format!("${c}$"),
            '\\' => "$\\backslash$".into(),
            '"' | '^' | '~' => format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c)),
            // Alone, these would join a neighbour in a ligature, or be an option of `\\`.
            '-' | '`' | '[' | ']' => format!("{{{c}}}{{}}"),
            ' '..='~' => c.into(),
            'À'..='ž' if !MISSING.contains(c) => c.into(),
            'α'..='ω' => greek(GREEK[0], after('α')),
            'Α'..='Ω' => greek(GREEK[1], after('Α')),
            '₀'..='₉' => format!("$_{}$", after('₀')),
            '⁰' | '⁴'..='⁹' => format!("$^{}$", after('⁰')),
            '²' | '³' => format!("$^{}$", after('°')),
            _ => match SIGNS.iter().find(|sign| sign.0 == c) {
                Some(sign) => sign.1.into(),
                None => format!("\\otherscript{{{:04X}}}", u32::from(c)),
            },
        };
        // `$$` would open display maths.
        if out.ends_with('$') && piece.starts_with('$') {
            out += "{}";
        }
        out += &piece;
    }
    out
}

fn greek(alphabet: &str, index: usize) -> String {
    match alphabet.split(' ').nth(index).unwrap_or_default() {
        letter if letter.len() == 1 => letter.into(),
        name => format!("$\\{name}$"),
    }
}
