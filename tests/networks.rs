//! Networks from the files of other tools.

use phasecast::{Document, Error, NetworkFile, Output, Question};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const GRAPHML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="label"/>
  <graph edgedefault="undirected">
    <data key="d0">The graph's own label</data>
    <node id="0"><data key="d0">hall</data></node>
    <edge source="0" target="1"><data key="d0">cable</data></edge>
    <node id="1"><data key="d0">R&amp;D <![CDATA[1]]></data></node>
    <node id="caf&#233;"/>
    <edge source="café" target="1"/>
  </graph>
</graphml>"#;
const GML: &str = r#"Creator "a tool" # and a comment
graph [ label "The graph's own" multigraph 1
  node [ id 0 label "hall" weight -1.5e-3 ]
  node [ label "R&amp;D
    1" id 1 graphics [ fill "red" ] ]
  node [ id 7 name "caf&eacute;" ]
  edge [ source 0 target 1 id "e0" label "cable" ]
  edge [ source 7 target 1]
]"#;
const DOT: &str = r#"/* An office */ STRICT Graph "Our office" {
  node [shape=box, label="\N"]; rankdir = LR
  hall:n -- b [label=cable] // a comment
  subgraph cluster { b [label="R&D\n" + "1"] }
  { café [label=<<b>x</b>>] } -- b;
}"#;

fn network(text: &str) -> NetworkFile {
    NetworkFile::read(text, "").unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

/// The links by name, as `a-b b-c`.
fn links(text: &str) -> String {
    let read = network(text);
    let link = |&(u, v): &(usize, usize)| format!("{}-{}", read.names()[u], read.names()[v]);
    read.links().iter().map(link).collect::<Vec<_>>().join(" ")
}

fn warnings(text: &str) -> Vec<String> {
    network(text).warnings().iter().map(ToString::to_string).collect()
}

fn error(text: &str, file_name: &str) -> String {
    NetworkFile::read(text, file_name).expect_err(text).to_string()
}

#[test]
fn every_format_gives_the_same_network() {
    for text in [
        GRAPHML,
        GML,
        DOT,
        "hall \"R&D 1\"\n\n# a comment\ncafé\t\"R&D 1\" # another",
        "hall\tR&D 1\ncafé\tR&D 1\n",
        "hall, \"R&D 1\"\r\ncafé, R&D 1",
        "\u{feff}sep=;\rSource;Target;Weight\rhall;R&D 1;0,5\r;;\rcafé;R&D 1;1\r",
        "id,note,From,To\n1,\"two\nlines\",hall,R&D 1\n2,,café,R&D 1\n",
        "hall \"R&D 1\" {'weight': 1, 'a': \"b\"}\ncafé \"R&D 1\" {}",
        "hall \"R&D 1\" 0,5\ncafé \"R&D 1\" 1,5",
        "hall -- \"R&D 1\"\ncafé -- \"R&D 1\"",
    ] {
        assert_eq!(links(text), "hall-R&D 1 R&D 1-café", "{text}");
        assert_eq!((network(text).names().len(), warnings(text)), (3, vec![]), "{text}");
    }
}

#[test]
fn a_header_is_told_from_a_link() {
    assert_eq!(links("from to\nto c"), "from-to to-c");
    assert_eq!(links("a,b\nc,d"), "a-b c-d");
    for text in ["u v\n1 2", "one;other;cost\n1;2;3", "Our links\n\nsource,target\n1,2"] {
        assert_eq!((&*links(text), warnings(text).len()), ("1-2", 1), "{text}");
    }
    assert_eq!(network("a,b\nc,").names(), ["a", "b", "c"]);
    assert_eq!(
        warnings("a,b\nc,"),
        ["line 2, column 1: 1 row has only one end, and is read as a node"]
    );
}

#[test]
fn subgraphs_link_each_of_their_nodes() {
    assert_eq!(links("graph { a -- { b c } -- d }"), "a-b a-c b-d c-d");
    assert_eq!(links("graph { subgraph s { -1 } 2.5 -- subgraph s { x } }"), "-1-2.5 2.5-x");
}

#[test]
fn each_simplification_has_one_warning() {
    assert_eq!(
        warnings("digraph {\na -> b\nb -> a; a -> b\nb -> b -> b }"),
        [
            "line 2, column 3: directed links are read as undirected: each end hears the other",
            "line 3, column 1: 2 parallel links are merged",
            "line 4, column 1: 2 loops are dropped: a node is not its own neighbour",
        ]
    );
    for directed in
        [GRAPHML.replace("undirected", "directed"), GML.replace("multigraph", "directed")]
    {
        assert_eq!(warnings(&directed).len(), 1);
    }
}

#[test]
fn equal_labels_are_told_apart() {
    let text = r#"graph { a [label=x]; b [label=x]; c [label="x (a)"]; d [label=" "]; "" }"#;
    assert_eq!(network(text).names(), ["x (a)'", "x (b)", "x (a)", "d", "v5"]);
    assert_eq!(warnings(text).len(), 1);
}

#[test]
fn a_map_has_north_up_and_is_not_cut_at_the_date_line() {
    let map = network(
        "graph [ node [ id 0 Longitude 175 Latitude -10 ] node [ id 1 Longitude -175 Latitude 0 ]
                 node [ id 2 Longitude -165 Latitude 10 ] node [ id 3 Latitude 5 ] ]",
    );
    let positions: Vec<_> = (0..4).map(|node| map.position(node)).collect();
    assert_eq!(positions, [Some((0, 170)), Some((85, 85)), Some((170, 0)), None]);
}

#[test]
fn pixels_are_kept_and_other_units_are_scaled() {
    let at = |text: &str| [0, 1].map(|node| network(text).position(node).unwrap());
    assert_eq!(at(r#"graph { a [pos="10,0"] b [pos="110,40!"] }"#), [(10, 0), (110, -40)]);
    assert_eq!(at(r#"graph { a [pos="0.1,0"] b [pos="0.2,0"] }"#), [(0, 0), (120, 0)]);
    let [one, other] = at(r#"graph { a [pos="5,5"] b [pos="5,5"] }"#);
    assert_ne!(one, other);
}

#[test]
fn a_drawing_of_yed_keeps_its_labels_and_loses_its_boxes() {
    let node = |id, x| {
        format!(
            r#"<node id="{id}"><data key="d6"><y:ShapeNode><y:Geometry x="{x}" y="0" width="30" height="30"/>
            <y:NodeLabel>at {x}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"#
        )
    };
    let (a, b) = (node("a", 0), node("b", 100));
    let text = format!(
        r#"<graphml><graph><node id="box"><graph>{a}{b}</graph></node><edge source="a" target="b"/></graph></graphml>"#
    );
    assert_eq!(
        network(&text).text(),
        "node \"at 0\" at 15, 15\nnode \"at 100\" at 115, 15\nnetwork \"at 0\" -- \"at 100\"\n"
    );
}

#[test]
fn a_broken_file_gets_its_place_and_cause() {
    for (text, expected) in [
        (&*GRAPHML.replace("</graph>", "</graf>"), "line 11, column 3: this is not valid XML"),
        (&GRAPHML.replace("</graphml>", ""), "line 2, column 1: this element is never closed"),
        (
            &GRAPHML.replace("source=\"0\"", "source=\"9\""),
            "line 7, column 5: no node has the id `9`",
        ),
        (&GRAPHML.replace("source=\"0\"", ""), "line 7, column 5: this edge has no `source`"),
        ("<gexf></gexf>", "line 1, column 1: this XML is not GraphML"),
        (&GML.replace("id 7", "id 0"), "line 6, column 10: a second node has the id `0`"),
        (&GML.replace("id 7", ""), "line 6, column 3: this node has no `id`"),
        (&GML[..GML.len() - 1], "line 2, column 1: this list is never closed"),
        ("graph [ label \"x ]", "line 1, column 15: this quote is never closed"),
        ("graph {\n a -- }", "line 2, column 7: expected a node, found `}`"),
        ("graph { a -- b", "line 1, column 7: this brace is never closed"),
        ("graph { a } graph { b }", "line 1, column 13: a second graph"),
        ("graph {}", "line 1, column 1: the file has no node"),
        ("a b\nc\n", "line 2, column 1: a link needs two nodes"),
        ("a,b\nc,\"d\ne,f", "line 2, column 3: this quote is never closed"),
        ("Oslo Bergen\nNew York Oslo", "line 2, column 1: this row has 3 columns"),
        ("(1, 2)\n(2, 3)", "line 1, column 1: this row cannot be split"),
        ("a -- b;\nb -- c;", "line 1, column 1: this row cannot be split"),
        ("1 2 3 4\n2 3", "line 2, column 1: this row has 2 columns"),
        ("0 1 1\n1 0 0\n1 0 0", "line 1, column 1: this looks like an adjacency matrix"),
        ("{\"nodes\": []}", "line 1, column 1: this is JSON"),
        ("init a\na -> b : tau", "line 1, column 1: this is a protocol"),
        ("", "line 1, column 1: the file has no node"),
    ] {
        assert!(error(text, "").starts_with(expected), "{}", error(text, ""));
    }
    assert!(error("grpah G", "a.dot").contains("expected `graph` or `digraph`"));
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let names = |count: usize| (0..count).map(|it| format!("n{it} ")).collect::<String>();
    for (text, expected) in [
        (format!("graph {{ {} }}", names(10_001)), "too many nodes"),
        (format!("graph {{ {{{0}}} -- {{{0}}} }}", names(5_000)), "too many links"),
        (format!("graph {}", "{".repeat(100_000)), "nested too deeply"),
        (format!("graph [ {}", "a [".repeat(100_000)), "nested too deeply"),
        (format!("<graphml>{}", "<a>".repeat(100_000)), "nested too deeply"),
        (format!("a {}", "b".repeat(1_001)), "too long"),
    ] {
        assert!(error(&text, "").contains(expected), "{}", error(&text, ""));
    }
}

proptest! {
    #![proptest_config(Config { cases: 2_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// A damaged file is refused at a place inside it, or gives lines that a protocol can hold.
    #[test]
    fn whatever_is_read_can_be_put_in_a_protocol(
        sample in prop::sample::select(vec![GRAPHML, GML, DOT, "a,\"b c\"\nd,é\n", "a b\n\"c d\" é\n"]),
        at in any::<prop::sample::Index>(),
        cut in 0..3usize,
        insert in "[\"\\\\<>&;,#{}\\[\\] \n\t\u{1}\u{a0}\u{feff}\u{2028}“é-]{0,3}",
    ) {
        let mut text: Vec<char> = sample.chars().collect();
        let at = at.index(text.len() - cut);
        text.splice(at..at + cut, insert.chars());
        let text = String::from_iter(text);
        match NetworkFile::read(&text, "") {
            Ok(read) => {
                let protocol = Document::read(&format!("init q\n{}", read.text())).unwrap();
                let printed = protocol.convert(Output::Bcast, &Question::default()).unwrap();
                prop_assert!(printed.ends_with(&read.text()), "{printed}");
            }
            Err(Error::Text(errors)) => {
                prop_assert!(text.get(errors[0].span.from..errors[0].span.to).is_some());
            }
            Err(other) => panic!("{other}"),
        }
    }
}
