//! A plain list of edges, with any names for the vertices.

use std::collections::HashMap;
use std::path::Path;

use super::read_text;
use crate::message::words::quoted;
use crate::message::{Error, Fault};

const HEADERS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

#[derive(Debug, Default)]
pub(crate) struct Graph {
    /// In the order in which they first appear.
    pub(crate) names: Vec<String>,
    pub(crate) edges: Vec<(usize, usize)>,
    /// For each edge, its line in the file.
    pub(crate) lines: Vec<usize>,
}

pub(crate) fn read_graph(path: &Path) -> Result<Graph, Error> {
    parse(&read_text(path)?).map_err(|cause| Error::in_file(path, cause))
}

fn parse(text: &str) -> Result<Graph, Fault> {
    let (mut graph, mut numbers) = (Graph::default(), HashMap::<&str, usize>::new());
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        let names: Vec<&str> = names_in(line);
        let is_header = |header: &[&str; 2]| names.iter().map(|it| it.to_lowercase()).eq(*header);
        if names.is_empty()
            || line.starts_with(['#', '%', '`'])
            || graph.edges.is_empty() && HEADERS.iter().any(is_header)
        {
            continue;
        }
        let [one, other] = names[..] else {
            let cure = "write two names with a space or a comma between";
            let cause = format!("{} is not an edge; {cure}", quoted(line));
            return Err(Fault::at_line(number, cause));
        };
        let ends = [one, other].map(|name| {
            *numbers.entry(name).or_insert_with(|| {
                graph.names.push(name.to_owned());
                graph.names.len() - 1
            })
        });
        graph.edges.push(ends.into());
        graph.lines.push(number);
    }
    Ok(graph)
}

/// Names may hold spaces if a tab, comma or semicolon parts them. A `#` word begins a comment.
fn names_in(line: &str) -> Vec<&str> {
    let line = line.split(" # ").next().unwrap_or_default();
    let separator: Option<char> = ['\t', ';', ','].into_iter().find(|&it| line.contains(it));
    let parts =
        line.split(|letter: char| separator.map_or(letter.is_whitespace(), |it| it == letter));
    parts.map(|name| name.trim().trim_matches('"')).filter(|name| !name.is_empty()).collect()
}
