//! Choosing the format: the surest one wins, and a tie is refused.

use super::evidence::{Certainty, Evidence};
use super::lists::{adjacency, metis};
use super::matrices::{dense, matrix_market};
use super::sample::Sample;
use super::sections::{dimacs, gml, graphml, pajek};
use super::{edge_list, foreign, konect, stream};
use crate::files::error::Fault;
use crate::files::format::Format;
use crate::files::graph::Rows;

struct Parser {
    format: Format,
    recognize: fn(&Sample<'_>) -> Option<Evidence>,
    read: fn(&Sample<'_>) -> Result<Rows, Fault>,
    /// Whether it can give each edge a weight and two sides.
    weighs: bool,
}

const fn parser(
    format: Format,
    recognize: fn(&Sample<'_>) -> Option<Evidence>,
    read: fn(&Sample<'_>) -> Result<Rows, Fault>,
) -> Parser {
    let weighs =
        matches!(format, Format::Edges | Format::Konect | Format::MatrixMarket | Format::Dense);
    Parser { format, recognize, read, weighs }
}

/// In the order of [`Format`].
const PARSERS: &[Parser] = &[
    parser(Format::Edges, edge_list::recognize, edge_list::read),
    parser(Format::Konect, konect::recognize, konect::read),
    parser(Format::DynMatch, stream::recognize, stream::read),
    parser(Format::MatrixMarket, matrix_market::recognize, matrix_market::read),
    parser(Format::Metis, metis::recognize, metis::read),
    parser(Format::AdjacencyList, adjacency::recognize, adjacency::read),
    parser(Format::Dense, dense::recognize, dense::read),
    parser(Format::Dimacs, dimacs::recognize, dimacs::read),
    parser(Format::Gml, gml::recognize, gml::read),
    parser(Format::GraphMl, graphml::recognize, graphml::read),
    parser(Format::Pajek, pajek::recognize, pajek::read),
];

/// The format, and warnings of others that it might have been.
pub(in crate::files) fn detect(sample: &Sample<'_>) -> Result<(Format, Vec<String>), Fault> {
    if let Some(format) = sample.options.format {
        return Ok((format, Vec::new()));
    }
    // What the caller asks for rules out every format that is not certain and cannot give it.
    let competes = |parser: &Parser, evidence: &Evidence| {
        evidence.certainty == Certainty::Certain
            || ((parser.weighs || !sample.options.weighted)
                && (parser.format == Format::Edges || sample.columns.is_empty()))
    };
    let claim = |parser: &Parser| {
        Some((parser.format, (parser.recognize)(sample).filter(|it| competes(parser, it))?))
    };
    let claims: Vec<(Format, Evidence)> = PARSERS.iter().filter_map(claim).collect();
    let with = |certainty| claims.iter().filter(move |claim| claim.1.certainty == certainty);
    let surest = claims.iter().map(|claim| claim.1.certainty).fold(Certainty::Plausible, Ord::max);
    if surest < Certainty::Certain {
        foreign::refuse(sample.head)?;
    }
    let describe = |(format, evidence): &(Format, Evidence)| {
        format!("{}, as {} (--format {})", format.title(), evidence.why, format.name())
    };
    let format = match with(surest).collect::<Vec<_>>()[..] {
        // Its reader will say what is wrong.
        [] => Format::Edges,
        [(format, _)] => *format,
        ref tied => {
            let readings: Vec<String> = tied.iter().copied().map(describe).collect();
            return Err(Fault::whole(format!("this could be {}", readings.join(", or "))));
        }
    };
    let remote = with(Certainty::Remote).filter(|_| surest == Certainty::Plausible);
    Ok((format, remote.map(|claim| format!("this could also be {}", describe(claim))).collect()))
}

pub(in crate::files) fn read(format: Format, sample: &Sample<'_>) -> Result<Rows, Fault> {
    let parser = &PARSERS[format as usize];
    if sample.options.weighted && !parser.weighs {
        return Err(Fault::whole("weights are read from rows of `left right weight`, or a matrix"));
    }
    if !sample.columns.is_empty() && format != Format::Edges {
        return Err(Fault::whole(
            "--columns is for edge lists; leave it out, or pass --format edges",
        ));
    }
    (parser.read)(sample)
}
