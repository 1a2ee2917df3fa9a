//! Edge lists: an edge a row, with any separator, perhaps under a row of column names.

use super::Reader;
use super::detect::Head;
use super::error::Fault;
use super::fields::{Separator, number, time, unexpected, unquote, whole_number};
use super::lines::{Line, Lines};
use super::rows::Rows;

/// The usual names of the two id columns, and of a time column, in letters and digits alone.
const ENDS: &[&str] = &[
    "source",
    "target",
    "src",
    "dst",
    "dest",
    "destination",
    "tgt",
    "trg",
    "from",
    "to",
    "u",
    "v",
    "head",
    "tail",
    "left",
    "right",
    "row",
    "col",
    "column",
    "user",
    "item",
    "movie",
    "product",
    "worker",
    "task",
    "job",
    "sender",
    "receiver",
    "recipient",
    "node",
    "vertex",
    "id",
    "name",
];
const TIMES: &[&str] = &["time", "timestamp", "ts", "t", "date", "datetime", "unixtime", "unixts"];

/// How many rows of titles may stand above a row of usual column names.
const TITLE_ROWS: usize = 4;
/// A third column is taken for a time from this value on: Unix time since 1973, or a date.
const LEAST_TIME: f64 = 1e8;

/// Where the rows begin, and how to take them apart.
struct Layout {
    separator: Separator,
    /// The number of the line with the column names; 0 if there is none.
    header: u64,
    ids: [usize; 2],
    time: Option<usize>,
}

fn starts_with_two_numbers(text: &[u8], separator: Separator) -> bool {
    separator.split(text).take(2).filter(|field| number(field).is_some()).count() == 2
}

/// The separator that most rows have, unless it merely follows two numbers, as in `1 2 0,5`.
fn separator(head: &Head) -> Separator {
    let splits = |row: &Line<'_>, separator: Separator| {
        let mut fields = separator.split(row.text);
        let first = fields.next().unwrap_or_default();
        fields.next().is_some() && !starts_with_two_numbers(first, Separator::Blank)
    };
    let mut candidates = b"\t;,|".iter().map(|&byte| Separator::Only(byte));
    let rows = head.rows().count();
    let usual = |&it: &Separator| 2 * head.rows().filter(|row| splits(row, it)).count() >= rows;
    candidates.find(usual).unwrap_or(Separator::Blank)
}

fn column_names(row: Line<'_>, separator: Separator) -> Vec<String> {
    let simplify = |field: &[u8]| {
        let kept = field.iter().filter(|byte| byte.is_ascii_alphanumeric());
        kept.map(|byte| char::from(byte.to_ascii_lowercase())).collect()
    };
    separator.split(row.text).map(simplify).collect()
}

/// The two columns with usual names for an edge's ends, such as `source`, `node1` or `ToNodeId`.
fn named_ends(names: &[String]) -> Option<[usize; 2]> {
    let is_end = |name: &str| {
        let stem = ["1", "2", "a", "b"].iter().find_map(|mark| name.strip_suffix(mark));
        let stems = ["id", "node", "nodeid", "name"].iter().map(|it| name.strip_suffix(it));
        let mut stems = stems.chain([stem, Some(name)]).flatten();
        // `id` and `name` alone describe the edge.
        !["id", "name"].contains(&name) && stems.any(|stem| ENDS.contains(&stem))
    };
    let mut ends = (0..names.len()).filter(|&column| is_end(&names[column]));
    Some([ends.next()?, ends.next()?])
}

impl Layout {
    fn of(head: &Head) -> Self {
        let separator = separator(head);
        let mut layout = Self { separator, header: 0, ids: [0, 1], time: None };
        match layout.find_header(head) {
            Some(row) => {
                let names = column_names(row, separator);
                layout.header = row.number;
                layout.ids = named_ends(&names).unwrap_or([0, 1]);
                layout.time = names.iter().position(|name| TIMES.contains(&name.as_str()));
            }
            None => layout.time = layout.guess_time(head),
        }
        layout
    }

    /// Text above numeric rows, or usual column names whose ids do not come up again as vertices.
    fn find_header<'a>(&self, head: &'a Head) -> Option<Line<'a>> {
        let numeric = |row: &Line<'_>| starts_with_two_numbers(row.text, self.separator);
        let fields = |row: Line<'a>| self.separator.split(row.text).map(unquote);
        // A spreadsheet pads a title with empty cells.
        let is_title = |&row: &Line<'a>| fields(row).filter(|it| !it.is_empty()).count() < 2;
        let titles = head.rows().take(TITLE_ROWS).take_while(is_title).count();
        let first = head.rows().nth(titles)?;
        let below = head.rows().skip(titles + 1);
        let usual = |&row: &Line<'a>| {
            let later = head.rows().filter(|it| it.number > row.number && it.text != row.text);
            named_ends(&column_names(row, self.separator)).is_some_and(|ends| {
                let names = ends.map(|column| fields(row).nth(column).unwrap_or_default());
                !later.flat_map(fields).any(|field| names.contains(&field))
            })
        };
        let above_numbers = below.clone().next().is_some_and(|row| numeric(&row));
        if fields(first).take(2).all(|field| number(field).is_none())
            && above_numbers
            && 10 * below.clone().filter(numeric).count() >= 9 * below.count()
        {
            return Some(first);
        }
        // In a file of numbers, a title of several words may stand above the names as well.
        let text_rows = head.rows().take_while(|row| !numeric(row)).count();
        let is_numeric = text_rows <= TITLE_ROWS && text_rows < head.rows().count();
        head.rows().take(if is_numeric { text_rows } else { titles + 1 }).find(usual)
    }

    /// Without names: column 4 if it holds times, or column 3 if it holds dates or Unix times.
    fn guess_time(&self, head: &Head) -> Option<usize> {
        let holds = |column: usize, least: f64| {
            let cell = |row: Line<'_>| self.separator.split(row.text).nth(column).and_then(time);
            head.rows().all(|row| cell(row).is_some_and(|time| time >= least))
        };
        let guesses = [(3, LEAST_TIME), (2, LEAST_TIME), (3, f64::MIN)];
        guesses.into_iter().find(|&(column, least)| holds(column, least)).map(|guess| guess.0)
    }

    /// The two ids and the time of a row; empty where the row is too short.
    #[inline]
    fn cells<'a>(&self, line: Line<'a>) -> [&'a [u8]; 3] {
        let columns = [self.ids[0], self.ids[1], self.time.unwrap_or(0)];
        let pick = |separator: Separator| {
            let mut cells = [&[][..]; 3];
            let fields =
                separator.split(line.text).take(columns[1].max(columns[2]).saturating_add(1));
            for (column, field) in fields.enumerate() {
                (0..3).filter(|&cell| columns[cell] == column).for_each(|cell| cells[cell] = field);
            }
            cells
        };
        match pick(self.separator) {
            [_, [], _] if starts_with_two_numbers(line.text, Separator::Any) => {
                pick(Separator::Any)
            }
            cells => cells,
        }
    }
}

/// `12` for `12.0`, as a data frame writes a column of ids that once had a gap.
#[inline]
fn without_zero_decimals(id: &[u8]) -> &[u8] {
    match id.strip_suffix(b".0") {
        Some(digits) if whole_number(digits).is_some() => digits,
        _ => id,
    }
}

pub(super) fn read(mut lines: Lines<'_>, head: &Head, reader: Reader) -> Result<Rows, Fault> {
    let mut layout = Layout::of(head);
    if let Some(column) = reader.time_column {
        layout.time = column.checked_sub(1);
    }
    let mut rows = Rows::new(reader.bipartite);
    let header = head.rows().find(|row| row.number == layout.header).map(|row| row.text);
    if header.is_some() {
        let [u, v] = layout.ids.map(|column| column + 1);
        rows.notes
            .push(format!("column names on line {}, ids in columns {u} and {v}", layout.header));
    }
    let has_number = |row| layout.cells(row)[..2].iter().any(|id| whole_number(id).is_some());
    let numbered = head.rows().filter(|row| row.number > layout.header).any(has_number);
    while let Some(line) = lines.next_row()? {
        // Files that were joined repeat their column names.
        if line.number <= layout.header || Some(line.text) == header {
            continue;
        }
        let [u, v, when] = layout.cells(line);
        let pair =
            rows.keys(line, if numbered { [u, v].map(without_zero_decimals) } else { [u, v] })?;
        let when = layout.time.and_then(|_| time(when));
        if let (Some(column), None) = (layout.time, when) {
            if reader.time_column.is_some() {
                return Err(unexpected(line, &format!("a time in column {}", column + 1)));
            }
            rows.drop_times(line);
            layout.time = None;
        }
        rows.push(pair, true, when);
    }
    Ok(rows)
}
