use super::support::all_refused;
use crate::files::Reader;

#[track_caller]
fn weights(reader: Reader, text: &str) -> String {
    let file = reader.weighted().read_bytes("file", text.as_bytes());
    let file = file.unwrap_or_else(|error| panic!("{text:?}: {error}"));
    let entries = file.weights().map(|(edge, weight)| {
        format!("{},{}={weight}", file.quoted_id(edge.u()), file.quoted_id(edge.v()))
    });
    entries.collect::<Vec<_>>().join(" ")
}

const X: &str = "1,1=0.5 1,2=0.25 2,2=0.75";

#[test]
fn weights_come_in_rows_or_as_a_matrix() {
    for text in [
        "1 1 0.5\n1 2 .25\n2 2 7.5e-1",
        "1;1;0,5\n1;2;0,25\n2;2;0,75",
        "1 1 1/2\n1 2 1/4\n2 2 3/4",
        ",i,j,cost,x\n0,1,1,9,0.5\n1,1,2,8,0.25\n2,2,2,7,0.75",
        "right,left,weight\n1,1,0.5\n2,1,0.25\n2,2,0.75",
        "weight,left,right\n0.5,1,1\n0.25,1,2\n0.75,2,2",
        "1 1 {'weight': 0.5}\n1 2 {'a': 1, 'weight': 0.25}\n2 2 {'weight': np.float64(0.75)}",
        "% bip positive\n1 1 0.5\n1 2 0.25\n2 2 0.75",
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 0.5\n1 2 0.25\n2 2 0.75",
        "%%MatrixMarket matrix array real general\n2 2\n0.5\n0\n0.25\n0.75",
        "0.5 0.25\n0 0.75",
        "0.5,0.25,0\n0,0.75,0\n0,0,0",
        ",1,2\n1,0.5,0.25\n2,,0.75",
    ] {
        assert_eq!(weights(Reader::default(), text), X, "{text}");
    }
    assert_eq!(weights(Reader::default().columns("3,2,1"), "0.5 1 1\n0.25 2 1\n0.75 2 2"), X);
    let symmetric = "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5";
    assert_eq!(weights(Reader::default(), symmetric), "2,1=0.5 1,2=0.5");
}

#[test]
fn no_weight_is_guessed() {
    all_refused(
        Reader::default().weighted(),
        &[
            ("1 2\n2 3", "no column holds weights"),
            ("1 2 0.5 0.1\n2 3 0.5 0.2", "column 3 or 4"),
            ("1 2 0.5\n2 3 NaN", "line 2: expected a weight"),
            ("u,v,w\n1,2,0,5\n1,3,0,5", "expected 3 columns"),
            ("ann 2 0.5\nann 2 0.25", "from \"ann\" to 2 is listed twice"),
            (&"1 2 0.5\n".repeat(9000), "from 1 to 2 is listed twice"),
            ("graph [ ]", "or a matrix"),
        ],
    );
}
