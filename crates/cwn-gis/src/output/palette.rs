//! Colours for clusters, such that neighbours differ.

use cwn_geom::Point;

use crate::boxes::Boxes;

/// From the schemes of Okabe and Ito and of Paul Tol, which colour-blind readers can tell apart.
pub(crate) const COLOURS: [&str; 8] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#5e4fa2", "#999933"];

const NEIGHBOURS: usize = 24;

/// For each center, the index of the colour whose nearest earlier use is farthest away.
pub(crate) fn assign(centers: &[Point]) -> Vec<usize> {
    let index = Boxes::of_points(centers.iter().copied());
    let mut colours: Vec<usize> = Vec::with_capacity(centers.len());
    for center in centers {
        let mut clearance = [f64::INFINITY; COLOURS.len()];
        let mut visited = 0;
        index.outward(*center, |other: usize, distance_sq: f64| {
            if let Some(&colour) = colours.get(other) {
                clearance[colour] = clearance[colour].min(distance_sq);
            }
            visited += 1;
            visited < NEIGHBOURS
        });
        let in_turn = (0..COLOURS.len()).map(|step| (colours.len() + step) % COLOURS.len());
        let clearest = in_turn.min_by(|&a, &b| clearance[b].total_cmp(&clearance[a]));
        colours.push(clearest.unwrap_or(0));
    }
    colours
}
