//! `serve` and the line protocol.

use crate::support::Scratch;

/// The replies to `requests`, without their extra information.
fn replies(algorithm: &str, requests: &[u8]) -> Vec<String> {
    let ran = Scratch::new().feed(&format!("serve {algorithm}"), requests).exits(0);
    let essential = |line: &str| {
        let words =
            line.split(' ').filter(|word| !word.starts_with("ns=") && !word.starts_with("work="));
        words.collect::<Vec<_>>().join(" ")
    };
    ran.stdout.lines().map(essential).collect()
}

#[test]
fn the_documented_exchange_comes_out_as_documented() {
    let requests = "init n=4 left=2 epsilon=0.1 x_min=0.5 seed=1 edges=3\n0 2 0.5\n1 2 0.5\n1 3 0.5\n\
                    update 0 2 0\nupdate 0 3 0.75\n";
    let expected = ["ok +0,2 +1,3", "ok -0,2", "error vertex 3 would carry 1.25, more than 1"];
    assert_eq!(replies("hopcroft_karp", requests.as_bytes()), expected);
    let as_saved =
        format!("\u{feff}{}", requests.replace('\n', " \r\n").replace(' ', "\t ").trim_end());
    assert_eq!(replies("Hopcroft-Karp", as_saved.as_bytes()), expected);
}

#[test]
fn every_bad_request_gets_one_error_and_changes_nothing() {
    let long = format!("update {}", "1".repeat(100_000));
    let bad: [(&[u8], &str); 16] = [
        (b"", "unknown request"),
        (b"updat 0 2 1", "did you mean `update`"),
        (b"\xff\xfe", "unknown request"),
        (b"update 0 2", "u v weight"),
        (b"update 0 -2 1", "not a valid vertex"),
        (b"update 0 9 0.5", "out of range"),
        (b"update 0 1 0.5", "inside one side"),
        (b"update 0 2 nan", "not a number from 0 to 1"),
        (b"update 0 2 -1", "not a number from 0 to 1"),
        (b"update 1 3 0.1", "below the promised x_min"),
        (long.as_bytes(), "longer than the limit"),
        (b"init n=4 left=2 epsilon=2 edges=1\n0 2 1", "epsilon"),
        (b"init n=4 epsilon=0.1 edges=0", "bipartite"),
        (b"init n=1000000000000000 left=2 epsilon=0.1 edges=1\n0 2 1", "not a valid n"),
        (b"init n=4 left=2 epsilon=0.1 edges=2\n0 x 1\n1 3 1", "edge 1"),
        (b"init n=4 left=2 epsilon=0.1 edges=2\n0 2 1\n0 3 1", "would carry"),
    ];
    let mut requests =
        b"update 0 2 1\ninit n=4 left=2 epsilon=0.1 x_min=0.25 edges=1\n0 2 1\n".to_vec();
    for (request, _) in bad {
        requests.extend([request, b"\n"].concat());
    }
    requests.extend(b"update 2 0 0\ninit n=2 left=1 epsilon=0.5 edges=0\nupdate 0 1 1e-300\n");
    let replies = replies("hierarchical", &requests);
    assert_eq!(replies[..2], ["error `init` must come first", "ok +0,2"]);
    for (reply, (_, cause)) in replies[2..].iter().zip(bad) {
        assert!(reply.starts_with("error ") && reply.contains(cause), "{reply} lacks {cause}");
    }
    assert_eq!(replies[2 + bad.len()..], ["ok -0,2", "ok", "ok +0,1"]);
}

#[test]
fn an_unknown_algorithm_is_bad_usage() {
    Scratch::new().run("serve hierarchicl").exits(2).says("did you mean `hierarchical`");
}
