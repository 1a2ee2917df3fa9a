use super::support::{PATH, all_read_as, all_refused, read};
use crate::files::Reader;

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
    assert!(summary("Zoë ann\nann zoe\u{308}").contains("look alike"));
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
fn the_id_columns_are_found_beside_an_index_a_time_or_an_arrow() {
    let texts = [
        ",p,q\n0,1,2\n1,2,3\n2,3,4",
        ",0,1\n5,1,2\n0,2,3\n5,3,4",
        "Unnamed: 0;tree;beside\n0;1;2\n1;2;3\n2;3;4",
        "\"tree\" \"beside\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 4",
        "t,i,j\n60,3,4\n20,1,2\n40,2,3",
        "# time u v\n20 1 2\n40 2 3\n60 3 4",
        "id,protein1,protein2\n7,1,2\n8,2,3\n9,3,4",
        "tree,relation,beside\n1,near,2\n2,near,3\n3,over,4",
        "user_id,user_name,target\n1,ann,2\n2,bob,3\n3,cy,4",
        "s,t,w\n1,2,9\n2,3,8\n3,4,7",
        "1 -> 2\n2 -> 3\n3 -> 4",
        "1--2\n2--3\n3--4",
        "(1, 2)\n(2, 3)\n(3, 4)",
        "u,v,note\n1,2,\"one\n5,6\nmore\"\n2,3,\n3,4,",
    ];
    all_read_as(Reader::default(), &texts.map(|text| (text, PATH)));
}

#[test]
fn lines_that_are_no_edges_are_skipped() {
    let texts = [
        "4\n1 2\n2 3\n3 4",
        "4\n3\n1 2\n2 3\n3 4",
        "4 3\n1 2\n2 3\n3 4",
        "9 3\n1 2 5\n2 3 5\n3 4 5",
        "vertices 4\nedges 3\n1 2\n2 3\n3 4",
        "4 nodes, 3 edges\n1 2\n2 3\n3 4",
        "0,1,2\n1,2,0.5\n2,3,0.5\n3,4,1.0",
    ];
    all_read_as(Reader::default(), &texts.map(|text| (text, PATH)));
    let texts = ["0,1\nann,bob", "student,school\nann,bob", "gene_a\tgene_b\nann\tbob"];
    all_read_as(Reader::default(), &texts.map(|text| (text, "+ann,bob")));
    all_read_as(Reader::default(), &[("tree,beside,metres\nash,elm,2", "+ash,elm")]);
}

#[test]
fn ids_may_be_tuples_or_begin_with_a_hash() {
    all_read_as(
        Reader::default(),
        &[
            ("(0, 0) (0, 1) {'a': 1, 'b': 2}", "+(0, 0),(0, 1)"),
            ("ann (0, 1)\nbob (0, 1)", "+ann,(0, 1) +(0, 1),bob"),
            ("ann bob {'a': 1, 'b': 2}", "+ann,bob"),
            ("# tags\n#a #b\nc #a", "+#a,#b +#a,c"),
            ("tag,user\n#a,ann\n#b,bob", "+#a,ann +#b,bob"),
            ("ann bob\n#bob cy\n#just remarks", "+ann,bob"),
            ("std::fs std::io", "+std::fs,std::io"),
            ("1:100 2:300", "+1:100,2:300"),
        ],
    );
}

#[test]
fn an_ambiguous_file_is_refused_with_the_option_that_settles_it() {
    let reader = Reader::default();
    let names = "+ann,bob +bob,cy +ann,cy";
    for (text, option, settled, updates) in [
        ("900 1 2\n920 2 3\n920 3 4", "--columns 2,3", reader.columns("2,3"), PATH),
        ("1/3/2024,1,2\n2/3/2024,2,3\n2/3/2024,3,4", "--columns 2,3", reader.columns("2,3"), PATH),
        ("0.5 1 2\n0.5 2 3\n0.1 3 4", "--columns 2,3", reader.columns("2,3"), PATH),
        ("p q\n1 1 2\n2 3 4", "--columns 2,3", reader.columns("2,3"), "+1,2 +3,4"),
        ("ann pp bob\nbob pd cy\nann pp cy", "--columns 1,3", reader.columns("1,3"), names),
        ("wer,wen\nann,bob\nbob,cy\nann,cy", "--header yes", reader.header(Some(true)), names),
        ("4 3\n3 2\n2 1\n1 0", "--header no", reader.header(Some(false)), "+3,4 +2,3 +1,2 +0,1"),
        ("user,movie\n1,1\n1,2", "--bipartite", reader.bipartite(true), "+1,1 +1,2"),
        ("1::2::5\n2::3::5\n3::4::5", "--general", reader.bipartite(false), PATH),
        ("a,b\n#c,d\nb,a", "--hash-ids yes", reader.hash_ids(Some(true)), "+a,b +#c,d"),
    ] {
        all_refused(reader, &[(text, option)]);
        all_read_as(settled, &[(text, updates)]);
    }
}

#[test]
fn lists_of_any_length_are_not_cut_to_two_ids() {
    let texts = ["1 2 3 4\n1 5\n2 6 7", "1 2 3\n4 5 6 7\n8 9", "a b c\na d\nc d"];
    all_refused(Reader::default(), &texts.map(|text| (text, "--format adjlist")));
}

#[test]
fn columns_are_given_by_name_or_number() {
    let text = "Day,Who,With Whom\n7,1,2\n8,2,3\n9,3,4";
    for columns in ["2,3", "who, with whom", "Who,3"] {
        all_read_as(Reader::default().columns(columns), &[(text, PATH)]);
    }
    for (columns, cause) in [
        ("0,1", "no column"),
        ("2,4", "no column"),
        ("who,why", "\"why\""),
        ("2,who", "twice"),
        ("2", "U,V"),
    ] {
        all_refused(Reader::default().columns(columns), &[(text, cause)]);
    }
}
