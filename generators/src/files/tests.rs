use super::{Format, GraphFile, MAX_LINE_BYTES, ReadError, Reader};
use flate2::{Compression, write::GzEncoder};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rounders::{Config, DynamicMatching, matchers::Greedy};
use std::io::Write;

/// The path 1 ─ 2 ─ 3 ─ 4 in each format.
const PATHS: &[(Format, &str)] = &[
    (Format::Edges, "# Nodes: 4 Edges: 3\n1\t2\n2\t3\n3\t4\n"),
    (Format::Edges, "source,target,time\n2,3,20\n3,4,30\n1,2,10\n"),
    (Format::Konect, "% sym unweighted\n% 3 4 4\n1 2\n2 3\n3 4\n"),
    (Format::DynMatch, "# 5 99\n1 1 2\n1 2 3\n1 3 4\n"),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 0\n3 2 1\n4 3 1\n",
    ),
    (Format::Metis, "4 3\n2\n1 3\n2 4\n3\n"),
];
const PATH: &str = "+1,2 +2,3 +3,4";

fn read(bytes: impl AsRef<[u8]>) -> Result<GraphFile, ReadError> {
    Reader::default().read_bytes("file", bytes.as_ref())
}

fn show(file: &GraphFile) -> String {
    let show = |update: rounders::Update| {
        let [u, v] =
            update.edge.ends().map(|end| String::from_utf8_lossy(&file.id(end)).into_owned());
        format!("{}{u},{v}", if update.weight.is_zero() { '-' } else { '+' })
    };
    file.updates().map(show).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn all_read_as(reader: Reader, cases: &[(&str, &str)]) {
    for (text, updates) in cases {
        let file = reader.read_bytes("file", text.as_bytes());
        assert_eq!(file.map(|file| show(&file)).as_deref(), Ok(*updates), "{text:?}");
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn disguises(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    let (first, second) = text.as_bytes().split_at(text.len() / 2);
    vec![
        text.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "  \n").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "   ").into(),
        text.trim_end().into(),
        format!("\n{text}\n\n").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        [gzip(first), gzip(second)].concat(),
        marked.into(),
    ]
}

#[test]
fn every_format_is_recognized_in_every_disguise() {
    for &(format, text) in PATHS {
        for bytes in disguises(text) {
            let file = read(&bytes).unwrap();
            assert_eq!((file.format(), show(&file).as_str()), (format, PATH), "{bytes:?}");
        }
    }
}

#[test]
fn edge_lists_come_with_any_separator_and_header() {
    let texts = [
        "1;2\n2;3\n3;4",
        "1, 2\n2, 3\n3, 4",
        "1|2\n2|3\n3|4",
        "1\t2\n2 3\n3\t4",
        "\"1\",\"2\"\n\"2\",\"3\"\n\"3\",\"4\"",
        "1 2 0,5\n2 3 1,5\n3 4 0,1",
        "1;2;0,5\n;;\n2;3;1,5\n3;4;0,1",
        "1 2 -1\n2 3 -1\n3 4 5",
        "1 2 {}\n// a remark\n2 3 {'weight': 3}\n3 4 # another",
        "eins zwei\n1 2\n2 3\n3 4",
        "sep=;\nfrom;to\n1;2\n2;3\n3;4",
        "My little graph\n\nFromNodeId ToNodeId\n1 2\n2 3\n3 4",
        ",id,source,target\n0,7,1,2\n1,8,2,3\n2,9,3,4",
        "u,v\n1,2\nu,v\n2,3\n3,4",
        "u,v\n1,2.0\n2,3.0\n3,4.0",
    ];
    all_read_as(Reader::default(), &texts.map(|text| (text, PATH)));
}

#[test]
fn ids_come_back_as_written() {
    all_read_as(
        Reader::default(),
        &[
            ("ann bob\nbob cy", "+ann,bob +bob,cy"),
            ("Source,Target\nNew York,Oslo", "+New York,Oslo"),
            ("\"Doe, J.\",\"the \"\"Boss\"\"\"", "+Doe, J.,the \"Boss\""),
            ("Trips,,\nfrom,to,km\nRome,Oslo,2", "+Rome,Oslo"),
            ("1.0 2.0", "+1.0,2.0"),
            ("u v\nv w", "+u,v +v,w"),
            ("7 007\n0 -1", "+7,007 +0,-1"),
            (
                "5 1000000000000000\n5 99999999999999999999",
                "+5,1000000000000000 +5,99999999999999999999",
            ),
            ("1 2", "+1,2"),
            ("1 0\n\n", "+0,1"),
            ("", ""),
        ],
    );
    assert_eq!(*read(b"Jos\xe9,Zo\xeb").unwrap().id(0), *b"Jos\xe9");
}

#[test]
fn a_stray_name_among_numbers_is_pointed_out() {
    let summary = |text: &str| read(text).unwrap().to_string();
    assert!(summary("1 2\n2 3\n3 NaN\n4 NaN").contains("numbers: 1, from \"NaN\" on line 3"));
    assert!(!summary("ann 1\nbob 2").contains("plain numbers"));
}

#[test]
fn rows_are_put_in_time_order() {
    let texts = [
        "2,3,1084586048\n1,2,1084585996\n3,4,1084586048",
        "3 4 -1 30\n1 2 5 10\n2 3 1 20",
        "u,v,date\n3,4,2024-10-01\n1,2,2024-09-30 08:00\n2,3,2024-09-30T17:30:00Z",
        "% asym positive\n3 4 1 30\n1 2 1 10\n2 3 -1 20",
        // These have weights, or times that cannot be read, and keep their order.
        "1 2 3\n2 3 2\n3 4 1",
        "u,v,date\n1,2,2024-10-01\n2,3,01/02/2024\n3,4,2020-01-01",
    ];
    all_read_as(Reader::default(), &texts.map(|text| (text, PATH)));
    all_read_as(Reader::default().time_column(Some(3)), &[("3 4 3\n2 3 2\n1 2 1", PATH)]);
}

#[test]
fn streams_delete_and_what_changes_nothing_is_counted() {
    let file =
        read("# 3 1\n1 0 1\n1 1 0\n1 2 2\n0 1 2\n0 1 0\n0 0 1\n1 0 1\n1 0 2\n0 2 0").unwrap();
    assert_eq!(show(&file), "+0,1 -0,1 +0,1 +0,2 -0,2");
    assert_eq!(file.final_graph().count(), 1);
    let counts = "1 repeated edges, 1 self-loops, 2 deletions of absent edges";
    assert!(file.to_string().ends_with(counts), "{file}");
    let dynamic = "% sym dynamic\n1 2 -1 30\n1 2 +1 10\n2 3 1 20";
    all_read_as(Reader::default(), &[(dynamic, "+1,2 +2,3 -1,2")]);
}

#[test]
fn the_sides_of_a_two_sided_file_have_ids_of_their_own() {
    let general = "%MatrixMarket matrix coordinate pattern general\n\n2 3 2\n1 1\n\n2 1";
    for text in ["% bip unweighted\n1 1\n2 1", general] {
        let file = read(text).unwrap();
        assert_eq!((file.n(), file.left(), show(&file).as_str()), (3, Some(2), "+1,1 +2,1"));
    }
    let symmetric = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1";
    all_read_as(
        Reader::default().bipartite(true),
        &[("1 1\n1 2\n2 1\n1 2", "+1,1 +1,2 +2,1"), (symmetric, "+1,1 +2,1 +1,2")],
    );
}

#[test]
fn metis_is_told_from_an_edge_list() {
    all_read_as(
        Reader::default(),
        &[
            ("% a triangle\n3 3\n2 3\n1 3\n1 2", "+1,2 +1,3 +2,3"),
            ("3 1\n2 3\n1 3\n1 2", "+1,3 +2,3 +1,2"),
            ("4 1\n3\n\n1\n\n", "+1,3"),
            ("4 3 1\n2 9\n1 9 3 9\n2 9 4 9\n3 9", PATH),
            ("4 3 011 2\n5 5 2 9\n5 5 1 9 3 9\n5 5 2 9 4 9\n5 5 3 9", PATH),
            ("4 3 100\n5 2\n5 1 3\n5 2 4\n5 3", PATH),
            ("3 0\n\n\n\n", ""),
            ("3 0\n", "+0,3"),
        ],
    );
    let forced = Reader::default().format(Some(Format::Edges));
    all_read_as(forced, &[("3 3\n2 3\n1 3\n1 2", "+2,3 +1,3 +1,2")]);
}

#[test]
fn a_huge_header_allocates_nothing() {
    let huge = "1000000000000000";
    for text in [
        format!("# {huge} {huge}\n1 1 2"),
        format!("% bip unweighted\n% {huge} {huge} {huge}\n1 2"),
        format!("%%MatrixMarket matrix coordinate pattern general\n{huge} {huge} 1\n1 {huge}"),
        format!("{huge} 1\n2\n1"),
    ] {
        assert_eq!(read(&text).map(|file| file.n()), Ok(2), "{text}");
    }
}

#[test]
fn a_fault_is_given_with_its_line_and_cause() {
    let matrix = |rest: &str| format!("%%MatrixMarket matrix coordinate real general\n{rest}");
    let cases = [
        ("1 2\n2 3\n4\n".to_owned(), 3, "expected two vertex ids, found \"4\""),
        ("1,2\n,3\n".to_owned(), 2, "two vertex ids"),
        ("a,b\n\"c,d\n".to_owned(), 2, "quotes"),
        ("a b\nc \x1b[2J\n".to_owned(), 2, "\\u{1b}[2J\" holds a control character"),
        ("# 3 2\n1 0 1\n2 1 2\n".to_owned(), 3, "1 (insert) or 0 (delete)"),
        ("# 3 2\n1 0 1\n1 -1 2\n".to_owned(), 3, "two vertex numbers"),
        ("% sym dynamic\n1 2 1 5\n1 2 3 6\n".to_owned(), 3, "column 3"),
        ("% sym dynamic\n1 2 1 5\n1 2 -1\n".to_owned(), 3, "a time in column 4"),
        (matrix("2 2 1\n3 1 1"), 3, "outside the 2 by 2 matrix"),
        (matrix("2 2 1000000000000000\n1 1 1"), 3, "ends after 1 of"),
        (matrix("2 2 1\n1 1 1\n2 2 1"), 4, "more than the 1 entries"),
        (matrix("").replace("coordinate", "array"), 1, "dense array"),
        ("4 4\n2 3 4\n1\n1 9\n1 3".to_owned(), 4, "\"9\" is not a vertex from 1 to 4"),
        ("5 5\n2 3 4\n1\n1 4\n".to_owned(), 4, "ends after 3 of the 5"),
        ("c DIMACS\np edge 2 1\ne 1 2".to_owned(), 2, "looks like DIMACS"),
        ("1 2\n3 4\0".to_owned(), 2, "binary"),
        (format!("1 2\n{}", "7".repeat(MAX_LINE_BYTES + 1)), 2, "longer than 16 MiB"),
    ];
    for (text, line, cause) in cases {
        let message = read(&text).unwrap_err().to_string();
        let place = format!("file, line {line}: ");
        assert!(message.starts_with(&place) && message.contains(cause), "{message}");
    }
    let packed = gzip("1 2\n".repeat(100).as_bytes());
    assert!(read(&packed[..packed.len() - 9]).is_err());
    assert!(read(b"PK\x03\x04").unwrap_err().cause.contains("zip"));
}

#[test]
fn damaged_input_gives_an_error_or_a_valid_graph() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    let splinters = ["\n", " ", ",", "\"", "-1", "0", "%", "#", "\t", "18446744073709551615", "é"];
    let samples: Vec<Vec<u8>> = PATHS.iter().flat_map(|(_, text)| disguises(text)).collect();
    let mut accepted = 0;
    for round in 0..10_000 {
        let mut bytes = samples[round % samples.len()].clone();
        for _ in 0..rng.random_range(1..4) {
            let start = rng.random_range(0..=bytes.len());
            let end = bytes.len().min(start + rng.random_range(0..4));
            let splinter = splinters.get(rng.random_range(0..=splinters.len()));
            bytes
                .splice(start..end, splinter.map_or(vec![rng.random()], |it| it.as_bytes().into()));
        }
        let format = Format::NAMES.get(rng.random_range(0..20)).and_then(|it| Format::named(it));
        let reader = Reader::default().format(format).bipartite(rng.random());
        let Ok(file) = reader.read_bytes("file", &bytes) else { continue };
        let mut config = Config::general(file.n(), 0.5);
        config.left = file.left();
        let mut greedy = Greedy::new(&config, &file.final_graph().collect::<Vec<_>>()).unwrap();
        file.updates().for_each(|update| greedy.update(update).unwrap());
        assert!((0..file.n()).all(|vertex| !file.id(vertex).is_empty()));
        accepted += 1;
    }
    assert!((2000..8000).contains(&accepted), "{accepted}");
}
