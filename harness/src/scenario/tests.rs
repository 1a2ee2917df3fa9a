use super::syntax::source::decoded;
use super::*;
use crate::model::Manifest;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

const CLEAN: &str = "title: Café
adversary: {kind: decremental, order: matched_first}
algorithms: [hopcroft_karp]
epsilon: [0.125]
n: [1000]
x_min: 0.25
updates: 1000000
";

fn read(bytes: &[u8]) -> Result<Scenario> {
    let source = Source {
        name: "s".into(),
        origin: "s.yaml".into(),
        folder: ".".into(),
        text: decoded(bytes),
    };
    Scenario::read(&source, &Overrides::default(), &Catalog::with(Vec::new()))
}

fn error_of(text: &str) -> String {
    format!("{:#}", read(text.as_bytes()).map(|scenario| scenario.title).unwrap_err())
}

#[test]
fn a_file_as_people_save_it_reads_like_a_clean_one() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    let merged = "definitions: [&a {epsilon: 1/2, n: 1_000}, &b {n: 4, X-Min: 2^-2}]\n<<: [*a, *b]\nε: 1/8\n\
                  Title: Café\nAdversary: {KIND: Decremental, order: Matched-First}\n\
                  algorithms: Hopcroft-Karp\nupdates: 1e6\nseeds:\n";
    let variants: Vec<Vec<u8>> = vec![
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        format!("---\n{CLEAN}---\n").into(),
        CLEAN.replace("[0.125]", "[2^-3, 1/8, '1.25e-1']").trim_end().into(),
        merged.into(),
    ];
    let essence = |bytes: &[u8]| {
        let scenario = read(bytes).unwrap();
        format!("{} {:?} {:?}", scenario.title, scenario.cells, scenario.sweeps)
    };
    for variant in variants {
        assert_eq!(essence(&variant), essence(CLEAN.as_bytes()));
    }
}

#[test]
fn a_no_break_space_stays_between_quotes_and_nowhere_else() {
    for (typed, title) in [
        (r#""10_ms,_\"a_b\"_c"_#_it's"#, "10_ms,_\"a_b\"_c"),
        ("'it''s_10_ms'", "it's_10_ms"),
        ("it's_10_ms", "it's 10 ms"),
    ] {
        let [typed, title] = [typed, title].map(|text| text.replace('_', "\u{a0}"));
        let text = CLEAN.replace(' ', "\u{a0}").replace("Café", &typed);
        assert_eq!(read(text.as_bytes()).unwrap().title, title);
    }
}

#[test]
fn a_title_survives_its_code_page() {
    let titles = [
        (encoding_rs::SHIFT_JIS, "二部グラフの丸め、その実験"),
        (encoding_rs::WINDOWS_1251, "Округление паросочетаний"),
        (encoding_rs::WINDOWS_1252, "Größere Graphen – “dicht”"),
    ];
    for (encoding, title) in titles {
        assert_eq!(read(&encoding.encode(&CLEAN.replace("Café", title)).0).unwrap().title, title);
    }
}

#[test]
fn a_mistake_is_told_with_its_line_and_cause() {
    let cases = [
        ("epsilon:", "epsilom:", "s.yaml:4: unknown key `epsilom`; did you mean `epsilon`?"),
        ("updates:", "X-min:", "s.yaml:7: duplicate key `x_min`"),
        (
            "[0.125]",
            "\n  - 0.5\n  - 1",
            "s.yaml:6: epsilon is 1, but must be strictly between 0 and 1",
        ),
        ("0.25", "0.25\u{1b}", "s.yaml:6: the control character U+001B"),
        ("[0.125]", ".nan", "s.yaml:4: epsilon is `NaN`, not a number"),
        ("[0.125]", "1/0", "s.yaml:4: epsilon is `1/0`, not a number"),
        ("[0.125]", "[]", "s.yaml:4: `epsilon` is empty"),
        ("0.25", "2^-10", "s.yaml:6: decremental: n = 1000 cannot carry x_min"),
        ("[1000]", "10.5", "s.yaml:5: n is 10.5, but must be a whole number"),
        (
            "[1000]",
            "1e15",
            "s.yaml:5: n is 1000000000000000, but must be a whole number from 2 to the limit",
        ),
        ("n: [1000]\n", "", "s.yaml:1: the key `n` is missing"),
        (
            "matched_first",
            "matched",
            "s.yaml:2: unknown order `matched`; did you mean `matched_first`?",
        ),
        ("order:", "ordre:", "s.yaml:2: unknown option `ordre`; did you mean `order`?"),
        ("[hopcroft_karp]", "[lazy, Lazy]", "s.yaml:3: `lazy` is listed twice"),
        (
            "[hopcroft_karp]",
            "restricted+hierarchical",
            "s.yaml:3: `restricted+hierarchical` does not fit",
        ),
        (
            "[hopcroft_karp]",
            "{name: euler_split, constants: {delt: 1}}",
            "s.yaml:3: unknown constant `delt`",
        ),
        (
            "[hopcroft_karp]",
            "{name: euler_split, constants: {delta: -1}}",
            "s.yaml:3: `euler_split(delta=-1)`: constant delta",
        ),
        (
            "updates: 1000000",
            "expect_failure: lazy",
            "s.yaml:7: unknown algorithm of this sweep `lazy`",
        ),
        ("updates: 1000000", "sweeps:\n\t- n: 4", "s.yaml:8: "),
        ("updates: 1000000", "quick: {m: 4}", "s.yaml:7: unknown key `m`"),
    ];
    for (from, to, expected) in cases {
        let error = error_of(&CLEAN.replace(from, to));
        assert!(error.starts_with(expected), "{error}\nis not\n{expected}");
    }
    assert_eq!(error_of(""), "s.yaml:1: the key `adversary` is missing");
}

#[test]
fn each_limit_refuses_before_it_costs() {
    let numbers =
        |count: u32| (0..count).map(|i| (2000 + i).to_string()).collect::<Vec<_>>().join(",");
    let aliases = vec!["*a"; 3000].join(",");
    let cases = [
        (format!("definitions: [&a [{}], {aliases}]", numbers(3000)), "aliases expanded"),
        (format!("definitions: [&a '{}', {aliases}]", "x".repeat(100_000)), "aliases expanded"),
        (format!("n: {}", "[".repeat(500_000)), "nesting"),
        (format!("n: {}", "[']',".repeat(100_000)), "brackets"),
        (format!("n:\n{}1", "- ".repeat(1000)), "nesting"),
        (CLEAN.replace("1000]", &format!("{}]\nseeds: 1000", numbers(1000))), "limit of 100000"),
        (
            format!("adversary: reweight\nalgorithms: all\nepsilon: 0.1\nn: [{}]", numbers(10_000)),
            "0000 cells or more",
        ),
        (CLEAN.replace("[1000]", "3e7").replace("0.25", "1e-6"), "edges, over the limit"),
    ];
    for (text, expected) in cases {
        assert!(error_of(&text).contains(expected), "{}", error_of(&text));
    }
}

#[test]
fn every_built_in_scenario_reads_in_both_profiles() {
    let catalog = Catalog::with(Vec::new());
    for source in Source::built_in() {
        for profile in [Profile::Full, Profile::Quick] {
            let scenario =
                Scenario::read(&source, &Overrides { profile, ..Overrides::default() }, &catalog)
                    .unwrap();
            assert!(scenario.title != source.name && !scenario.cells.is_empty(), "{}", source.name);
        }
    }
}

#[test]
fn the_fingerprint_follows_what_is_measured_and_nothing_else() {
    let fingerprint = |text: &str| {
        Manifest::describing(&read(text.as_bytes()).unwrap(), 1, false).unwrap().fingerprint
    };
    let clean = fingerprint(CLEAN);
    assert_eq!(fingerprint(&CLEAN.replace("title: Café", "time_limit: 5")), clean);
    for (from, to) in
        [("matched_first", "random"), ("1000000", "999"), ("title: Café", "seeds: [2]")]
    {
        assert_ne!(fingerprint(&CLEAN.replace(from, to)), clean);
    }
}

#[test]
fn damaged_scenarios_give_a_located_error_or_a_scenario() {
    let pieces: [&[u8]; 16] = [
        b"[", b"{", b"}", b": ", b"- ", b"\n", b"&a ", b"*a", b"<<: ", b"!x ", b"\xff", b"\0",
        b"-1", b"1e308", b"^-999", b"0",
    ];
    let mut seeds: Vec<String> = Source::built_in().into_iter().map(|source| source.text).collect();
    seeds.extend(vec![CLEAN.to_owned(); seeds.len()]);
    let (mut rng, mut refused) = (Pcg64Mcg::seed_from_u64(1), 0);
    for _ in 0..1500 {
        let mut bytes = seeds.choose(&mut rng).unwrap().clone().into_bytes();
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..bytes.len());
            let end = bytes.len().min(at + rng.random_range(0..6));
            bytes.splice(at..end, pieces.choose(&mut rng).unwrap().iter().copied());
        }
        if let Err(error) = read(&bytes) {
            assert!(error.to_string().starts_with("s.yaml:"), "{error}");
            refused += 1;
        }
    }
    assert!((750..1500).contains(&refused), "{refused}");
}
