//! The text of an error or a warning in pieces, so that the package can name rows by their labels.

use cwn_gis::program::{self, Location, Part};

/// The positions of rows, what joins their labels, and whether they are rows as read and not objects.
type Rows = (Vec<i64>, &'static str, bool);

/// The name of the input that it is about, and the pieces that follow that name.
pub(crate) type Message = (Option<String>, Vec<(String, Option<Rows>)>);

pub(crate) fn plain(text: String) -> Message {
    (None, vec![(text, None)])
}

pub(crate) fn in_pieces(message: &program::Message) -> Message {
    let pieces = |part: &Part| match part {
        Part::Lead(at) => vec![(at.to_string(), rows(at, true)), (": ".to_owned(), None)],
        Part::Mention(at) => vec![(at.to_string(), rows(at, false))],
        Part::Text(_) | Part::Conversion(_) => vec![(part.to_string(), None)],
    };
    (message.input().map(str::to_owned), message.parts().iter().flat_map(pieces).collect())
}

fn rows(location: &Location, leads: bool) -> Option<Rows> {
    Some(match *location {
        Location::Record(position) => (vec![position as i64], "", leads),
        Location::Pair(one, other) => (vec![one as i64, other as i64], " and ", leads),
        Location::Records(ref all) => (all.iter().map(|&it| it as i64).collect(), ", ", leads),
        // The text of a table or of GeoJSON has one line above the first row.
        Location::Line(line) | Location::LineAndColumn(line, _) => {
            (vec![line as i64 - 2], "", true)
        }
        Location::SheetRow(_) => return None,
    })
}
