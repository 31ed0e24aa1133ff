//! Text as people save and paste it gives the clean text's protocol, in all three languages.

use phasecast::decode;

use crate::tidied;

const PROTOCOL: &str = "\
init début
target final', \"très tard\"
début -> final' : !!a, ?* except {b}
début -> \"très tard\" : ?a, !!b, tau
network u -- v
state début at -20, 40
";

const NET: &str = "\
vars
  début final
rules
  début >= 1 -> début' = début - 1, final' = final + 2;
init
  début = 1, final = 0
target
  final >= 2
";

const MACHINE: &str = "\
init début
target final'
début -> plein : inc x
plein -> final' : dec x
";

/// What editors, word processors and PDF viewers put for what.
const REPLACEMENTS: &[(&str, &[&str])] = &[
    ("\n", &["\r\n", "\r", "\u{2028}", "\n\n", " \t\n", ";\n", " # note\n", " // note\n"]),
    (" ", &["\t", "\u{a0}", "\u{202f}", "\u{2009}", "\u{3000}", " \u{200b}"]),
    (" -> ", &["->", " → ", " ⟶ ", " –> ", " —> ", " --> ", " − > ", " −→ ", " \u{f0e0} "]),
    (" -- ", &["--", " – ", "—", " −− "]),
    (" - ", &[" – ", " − "]),
    ("-20", &["−20", "–20"]),
    (">=", &["≥", "⩾"]),
    ("!!", &["‼", "! !", "！！", "!! "]),
    ("?", &["？", "? "]),
    ("*", &["∗"]),
    (":", &["：", "∶"]),
    (",", &["，", " ,"]),
    ("'", &["’", "′", "´"]),
    ("\"très tard\"", &["“très tard”", "„très tard“", "« très tard »"]),
    ("é", &["e\u{301}"]),
    ("fi", &["ﬁ", "fi\u{ad}"]),
    ("tau", &["τ", "TAU", "𝜏"]),
    ("init", &["INIT", "Init:"]),
    ("target", &["Target", "TARGET:"]),
    ("except", &["Except"]),
    ("inc x", &["INC X"]),
    ("rules", &["Rules"]),
];

#[test]
fn typeset_signs_read_as_plain_ones() {
    for clean in [PROTOCOL, NET, MACHINE] {
        let expected = tidied(clean);
        for (plain, odd_ones) in REPLACEMENTS {
            for odd in *odd_ones {
                assert_eq!(tidied(&clean.replace(plain, odd)), expected, "{odd:?} for {plain:?}");
            }
        }
    }
}

#[test]
fn fences_and_encodings_change_nothing() {
    for clean in [PROTOCOL, NET, MACHINE] {
        let marked = format!("\u{feff}{clean}");
        for bytes in [
            format!("```text\n{clean}```\n").into_bytes(),
            format!("\u{feff}~~~\r\n{clean}~~~").into_bytes(),
            clean.trim_end().into(),
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.chars().map(|latin| latin as u8).collect(),
        ] {
            assert_eq!(tidied(&decode(&bytes)), tidied(clean));
        }
    }
}

#[test]
fn keywords_may_be_names() {
    let text =
        "init init\ntarget target\ninit -> target : !!tau, ?except\ntarget -> state : ?tau\n";
    assert_eq!(tidied(text), text);
}

#[test]
fn signs_in_quotes_are_part_of_the_name() {
    let text = "init \"a # b; c -> d\"\n\"a # b; c -> d\" -> \"\\\"x\\\\\" : !!\"//\", ?\"*\"\n";
    assert_eq!(tidied(text), text);
}
