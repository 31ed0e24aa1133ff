//! Each limit of docs/limits.md lets its last value through, and refuses the next by name.

use phasecast::{Budget, Document, Error, Format, Output, Question};

use crate::{errors, read};

/// The one error of a protocol.
fn refusal(text: &str) -> String {
    let found = errors(text, Format::Bcast);
    assert_eq!(found.len(), 1);
    found[0].to_string()
}

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn the_size_of_a_text() {
    let text = format!("init q #{}", " ".repeat(Document::MOST_BYTES - 8));
    assert!(Document::read(&text).is_ok());
    assert!(refusal(&(text + " ")).contains("the text is too large (the limit is 64 MiB)"));
}

#[test]
fn the_length_of_a_name() {
    read(&format!("init {}", "é".repeat(1_000)));
    assert!(refusal(&format!("init {}", "é".repeat(1_001))).contains("1000 characters"));
}

#[test]
fn the_nodes_of_a_network() {
    let text = |nodes| numbered(nodes, |n| format!("node v{n}\n")) + "init q";
    read(&text(10_000));
    assert!(refusal(&text(10_001)).starts_with("line 10001, column 6: there are too many nodes"));
}

#[test]
fn the_links_of_a_network() {
    let pair = |n: usize| format!("network a{} -- b{}\n", n / 1_000, n % 1_000);
    assert!(
        refusal(&numbered(500_001, pair))
            .starts_with("line 500001, column 9: there are too many links")
    );
}

#[test]
fn the_number_of_transitions() {
    let actions = numbered(2_000, |n| format!("?m{n},"));
    let text = numbered(1_000, |n| format!("q -> r{n} : {actions}\n")) + "q -> q : tau";
    assert!(refusal(&text).starts_with("line 1001, column 10: there are too many transitions"));
}

#[test]
fn exceptions_cannot_make_a_small_text_costly() {
    let text = numbered(5_000, |n| format!("q -> r{n} : ?* except {{m{n}}}\n"));
    assert!(refusal(&text).contains("too many exceptions"));
}

#[test]
fn the_list_of_errors_is_cut() {
    let wrong_lines: [fn(usize) -> String; 4] = [
        |_| "?\n".into(),
        |n| format!("init q{n}\n"),
        |n| format!("target t{n}\n"),
        |_| "network v -- v\n".into(),
    ];
    for line in wrong_lines {
        let found = errors(&format!("init q\n{}", numbered(5_000, line)), Format::Bcast);
        assert_eq!((found.len(), found[999].line), (1_001, 1_001));
        assert_eq!(found[1_000].message, "only the first 1000 problems are listed");
    }
}

#[test]
fn the_size_of_a_shape() {
    let size = |on| read("init q").node_names(&Question::on(on)).map(|names| names.len());
    assert_eq!(
        [size("line:10000"), size("clique:1000"), size("Grid : 3×4")],
        [10_000, 1_000, 12].map(Ok)
    );
    for (on, cause) in [
        ("line:10001", "the limit is 10000 nodes"),
        ("line:1000000000", "the limit is 10000 nodes"),
        ("ring:99999999999999999999999", "the limit is 10000 nodes"),
        ("grid:4294967296x4294967296", "the limit is 10000 nodes"),
        ("tree:2x64", "the limit is 10000 nodes"),
        ("tree:1x99999999999999", "the limit is 10000 nodes"),
        ("clique:1001", "the limit is 500000 links"),
        ("paths:1001", "K from 0 to 1000"),
        ("star:0", "has no node"),
        ("line:-1", "write `line:N`"),
        ("grid:3", "write `grid:ROWSxCOLUMNS`"),
        ("clqiues", "did you mean `cliques`?"),
        ("network", "the file has no network"),
    ] {
        assert!(matches!(size(on), Err(Error::Request(why)) if why.contains(cause)), "{on}");
    }
}

#[test]
fn the_phases_of_an_unfolding() {
    let unfold = |k| read("init q; q -> q : !!a, ?a").unfold(k, Budget::default());
    assert_eq!(unfold(1_000).unwrap().states.len(), 2_001);
    assert_eq!(unfold(1_001).unwrap_err().to_string(), "an unfolding has at most 1000 phases");
}

#[test]
fn the_size_of_a_tikz_picture() {
    let picture = |on| read("init q").convert(Output::Tikz, &Question::on(on));
    assert!(picture("line:1000").is_ok());
    assert!(picture("line:1001").unwrap_err().to_string().contains("too large for TeX"));
}
