//! From lines to a network. They join where they share a vertex or one ends on another, so a bridge joins nothing
//! below it.

use cwn_geom::{Chain, ChainKind, Point, Rect, Segment};
use rayon::prelude::*;

use super::tags::{Levels, doubts};
use super::{Boxes, Edge, Streets, Survey, bounds, hilbert};
use crate::dataset::Lines;
use crate::message::Location::{Pair, Record};
use crate::message::flag::NETWORK_COST;
use crate::message::words::{counted, percent, quoted};
use crate::message::{Fault, fault};
use crate::projection::Mapping;

/// A piece with less than this share of the length is left out, unless it is the longest.
const SMALL: f64 = 0.01;
/// If the longest piece has less than this share, lines that meet without joining may be why.
const WHOLE: f64 = 0.8;
/// So many segments are searched for those.
const SAMPLES: usize = 20_000;

/// An end that misses a line by up to so many metres, as six decimals of a degree do, lies on it.
const MISS: f64 = 0.08;

/// The place on the curve, the bits of the coordinates with the level, and the number of an end of an edge.
type End = (u32, ([u64; 2], i8), u32);

impl Streets {
    pub(crate) fn new(
        source: Lines,
        mapping: &Mapping,
        warnings: &mut Vec<Fault>,
    ) -> Result<Self, Fault> {
        warnings.extend(doubts(&source));
        let Lines { objects: lines, records, properties, costs } = source;
        let levels = Levels::new(&properties);
        let is_line = |chain: &Chain<'_>| {
            chain.kind() == ChainKind::Path
                && chain.vertices().windows(2).any(|two| two[0] != two[1])
        };
        let (mut ends, mut edges) = (Vec::<(Point, i8)>::new(), Vec::<Edge>::new());
        let mut cost_of_record: Vec<f64> =
            vec![0.0; if costs.is_some() { records.count() } else { 0 }];
        let (mut not_lines, mut closed): (Vec<usize>, Vec<usize>) = Default::default();
        for (index, object) in lines.iter().enumerate() {
            let (record, chains) = (records.position_of(index), object.chains().filter(is_line));
            if chains.clone().next().is_none() {
                not_lines.push(record);
            } else if costs.as_ref().is_some_and(|it| it.1[index].is_none()) {
                closed.push(record);
            } else {
                let ([from, to], first) = (levels.of_ends(record), ends.len());
                // Between two levels, it is on neither.
                let between = if from == to { from } else { i8::MIN };
                for (Segment { start, end }, segment) in
                    chains.flat_map(Chain::edges).filter(|it| it.start != it.end).zip(0..)
                {
                    ends.extend([(start, between), (end, between)]);
                    edges.push(Edge {
                        ends: [0; 2],
                        cost: 0.0,
                        record: record as u32,
                        segment,
                        piece: 0,
                    });
                }
                let last = ends.len() - 1;
                (ends[first].1, ends[last].1) = (from, to);
                costs
                    .iter()
                    .filter_map(|it| it.1[index])
                    .for_each(|it| cost_of_record[record] = it);
            }
        }
        let cost_name = costs.as_ref().map_or(String::new(), |it| quoted(&it.0));
        if edges.is_empty() {
            return Err(if closed.is_empty() {
                "it has no lines; give the streets as lines".into()
            } else {
                fault!["no line has a {cost_name}; give another {NETWORK_COST}"]
            });
        }
        for (left_out, what) in
            [(not_lines, "as no line".to_owned()), (closed, format!("for having no {cost_name}"))]
        {
            warnings.extend(left_out.first().map(|&first| {
                let count = counted(left_out.len(), "record");
                fault!["left out {what}: {count}; the first is ", Record(first)]
            }));
        }
        let points: Vec<Point> = number_vertices(&ends, &mut edges);
        drop(ends);
        let mut streets = Self {
            points,
            edges,
            parts: Vec::new(),
            dropped: Vec::new(),
            index: Boxes::default(),
            cost: None,
            survey: Survey::default(),
            objects: Vec::new(),
            stretches: None,
        };
        let in_unit = mapping.system.metres().map_or(0.0, |metres| MISS / metres);
        streets
            .join_loose_ends(mapping.resolution(lines.bounds().magnitude()).max(in_unit), &levels);
        let located: Vec<_> =
            streets.points.par_iter().with_min_len(1024).map(|&it| mapping.at(it)).collect();
        streets.edges.par_iter_mut().with_min_len(1024).for_each(|edge| {
            edge.cost =
                mapping.between(&located[edge.ends[0] as usize], &located[edge.ends[1] as usize])
        });
        let is_kept: Vec<bool> = streets.find_pieces(warnings);
        if let Some((name, _)) = costs {
            for own in streets.edges.chunk_by_mut(|a, b| a.record == b.record) {
                let length = own.iter().map(|it| it.cost).sum::<f64>();
                let cost = cost_of_record[own[0].record as usize];
                own.iter_mut().for_each(|edge| {
                    edge.cost = if length > 0.0 { cost * (edge.cost / length) } else { cost }
                });
            }
            streets.cost = Some(name);
        }
        let is_dropped = |&edge: &usize| !is_kept[streets.edges[edge].piece as usize];
        streets.dropped =
            (0..streets.edges.len()).filter(is_dropped).map(|it| streets.segment(it)).collect();
        streets.keep_edges(|edge| is_kept[edge.piece as usize]);
        if streets.edges.is_empty() {
            return Err("its lines have no length; give the streets as lines".into());
        }
        streets.survey.segments = streets.edges.len();
        streets.index = streets.boxes();
        Ok(streets)
    }

    fn boxes(&self) -> Boxes {
        Boxes::new((0..self.edges.len()).map(|edge| bounds(self.segment(edge))))
    }

    /// Returns for each piece whether it is kept. The costs must be lengths.
    fn find_pieces(&mut self, warnings: &mut Vec<Fault>) -> Vec<bool> {
        let ends = self.edges.iter().map(|it| (it.ends[0] as usize, it.ends[1] as usize));
        let pieces = cwn_graph::components(self.points.len(), ends);
        let mut piece_of: Vec<u32> = vec![0; self.points.len()];
        let mut lengths: Vec<f64> = vec![0.0; pieces.len()];
        for (vertices, piece) in pieces.iter().zip(0..) {
            vertices.iter().for_each(|&it| piece_of[it] = piece);
        }
        for edge in &mut self.edges {
            edge.piece = piece_of[edge.ends[0] as usize];
            lengths[edge.piece as usize] += edge.cost;
        }
        let total = lengths.iter().sum::<f64>();
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let is_kept: Vec<bool> =
            lengths.iter().map(|&it| it >= longest.min(SMALL * total)).collect();
        let those = |kept: bool| {
            let lengths = lengths.iter().zip(&is_kept).filter(|it| *it.1 == kept);
            lengths.fold((0, 0.0), |sum, it| (sum.0 + 1, sum.1 + it.0))
        };
        let ((pieces, length), (pieces_left_out, length_left_out)) = (those(true), those(false));
        self.survey = Survey { length, pieces, pieces_left_out, length_left_out, ..self.survey };
        warnings.extend(self.edges.iter().find(|it| !is_kept[it.piece as usize]).map(|first| {
            let count = counted(pieces_left_out, "small piece");
            let share = percent(length_left_out / total);
            fault![
                "left out as not connected: {count}, with {share} of the length; the first holds ",
                Record(first.record as usize)
            ]
        }));
        warnings.extend((longest < WHOLE * total).then(|| self.unjoined()).flatten().map(
            |[one, other]| {
                fault![
                    format!("the network falls into {} pieces, and lines such as ", lengths.len()),
                    Pair(one as usize, other as usize),
                    " meet without sharing a vertex; unless those are bridges, \
                 split the lines where they meet, as with QGIS's Split with lines"
                ]
                .doubt()
            },
        ));
        is_kept
    }

    /// Two records of different pieces that cross or nearly touch.
    fn unjoined(&self) -> Option<[u32; 2]> {
        let index = self.boxes();
        (0..self.edges.len()).step_by(self.edges.len() / SAMPLES + 1).find_map(|edge| {
            let own = self.segment(edge);
            let tolerance = 1e-3 * own.start.distance(own.end);
            let meets = |&other: &usize| {
                let Segment { start, end } = own.bridge(self.segment(other));
                self.edges[other].piece != self.edges[edge].piece
                    && start.distance(end) <= tolerance
            };
            let other = index.meeting(bounds(own).grown(tolerance)).into_iter().find(meets)?;
            Some([edge, other].map(|it| self.edges[it].record))
        })
    }
}

/// Gives the edges their vertices, along a Hilbert curve, and returns those. `ends` has two points for
/// each edge, with their levels.
fn number_vertices(ends: &[(Point, i8)], edges: &mut [Edge]) -> Vec<Point> {
    let bounds = Rect::around(ends.iter().map(|it| it.0));
    let key = |(&(point, level), at): (&(Point, i8), u32)| {
        // Adding zero takes the sign from a zero.
        (hilbert(point, bounds), ([point.x, point.y].map(|it| (it + 0.0).to_bits()), level), at)
    };
    let mut order: Vec<End> = ends.iter().zip(0..).map(key).collect();
    order.par_sort_unstable();
    let number = |(same, vertex): (&[End], u32)| {
        same.iter().for_each(|it| edges[it.2 as usize / 2].ends[it.2 as usize % 2] = vertex);
        ends[same[0].2 as usize].0
    };
    order.chunk_by(|a, b| a.1 == b.1).zip(0..).map(number).collect()
}
