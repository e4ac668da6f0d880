//! The candidate places for a growing list of objects at one radius. This is all that differs between
//! centers anywhere, centers on lines or areas, and centers at given sites.

use cwn_geom::Point;
use cwn_voronoi::{Arrangement, Candidate};
use rayon::prelude::*;

use crate::budget::Work;
use crate::plane::Context;
use crate::plane::siting::Places;
use crate::set_cover::{Family, maximal_after};

/// Candidates are listed for this many members between two looks at the budget.
const MEMBERS_PER_ROUND: usize = 256;

pub(super) struct Candidates<'a> {
    context: Context<'a>,
    radius: f64,
    arrangement: Arrangement<'a>,
    /// With sites: for each member, those that reach it.
    sites_by_member: Family,
    /// No candidate reaches only a subset of what another does.
    pub(super) points: Vec<Point>,
    pub(super) reaches: Family,
    /// Whether no candidate is missing. Adding members to a list from which dominated candidates are
    /// gone is quicker than listing anew, but with concave objects it can miss one.
    pub(super) is_complete: bool,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(context: Context<'a>, radius: f64) -> Self {
        let arrangement = Arrangement::new(context.scanner.objects, radius);
        Self {
            context,
            radius,
            arrangement: match context.places.region() {
                Some(region) => arrangement.confined_to(region),
                None => arrangement,
            },
            sites_by_member: Family::default(),
            points: Vec::new(),
            reaches: Family::default(),
            is_complete: true,
        }
    }

    pub(super) fn cleared(&self) -> Self {
        Self::new(self.context, self.radius)
    }

    pub(super) fn reach(&self, point: Point) -> Vec<u32> {
        self.arrangement.reach(point)
    }

    /// Takes in the rest of `members`, which begin with those it has. `None` if the search is over.
    pub(super) fn extend_to(&mut self, members: &[u32]) -> Option<()> {
        let (budget, known) = (self.context.budget, self.arrangement.member_count());
        let newcomers: Vec<usize> =
            members[known..].iter().map(|&object| object as usize).collect();
        self.arrangement.insert(newcomers.iter().copied());
        // Sites are listed anew each time.
        let old =
            if matches!(self.context.places, Places::Sites { .. }) { 0 } else { self.points.len() };
        let reaches = match self.context.places {
            Places::Sites { points, index } => {
                let radius = self.radius + self.context.rounding(self.radius) / 8.0;
                let sites_of = |&object: &usize| {
                    let object = self.context.scanner.objects.object(object);
                    let mut near: Vec<u32> = index.within(object.bounds().grown(radius));
                    budget.spend(200 + 30 * near.len());
                    near.retain(|&site| object.is_within(points[site as usize], radius));
                    near
                };
                let lists: Vec<Vec<u32>> =
                    newcomers.par_iter().with_min_len(64).map(sites_of).collect();
                self.sites_by_member.extend(lists);
                self.points.clone_from(points);
                self.sites_by_member.transposed(points.len())
            }
            Places::Anywhere | Places::Within(_) => self.list_crossings(members, known)?,
        };
        let kept = maximal_after(old, &reaches, members.len(), &mut budget.slice(Work::MAX));
        self.points = kept.iter().map(|&at| self.points[at as usize]).collect();
        self.reaches = reaches.select(&kept);
        (!budget.is_over()).then_some(())
    }

    fn list_crossings(&mut self, members: &[u32], known: usize) -> Option<Family> {
        let (budget, count) = (self.context.budget, members.len());
        self.is_complete = known == 0;
        let mut reaches = Family::default();
        if known > 0 {
            let mut added = self.cleared().arrangement;
            added.insert(members[known..].iter().map(|&object| object as usize));
            budget.spend(300 * self.points.len());
            for (&point, reach) in self.points.iter().zip(self.reaches.iter()) {
                let extra = added.reach(point).into_iter().map(|member| member + known as u32);
                reaches.push(reach.iter().copied().chain(extra));
            }
        }
        for first in (known..count).step_by(MEMBERS_PER_ROUND) {
            let list = |member: usize| {
                let candidates =
                    (!budget.is_over()).then(|| self.arrangement.candidates(member))?;
                let listing: usize =
                    candidates.iter().map(|found| 1000 + 60 * found.reach.len()).sum();
                // An outline of many curves costs more than a circle.
                let is_round = self
                    .context
                    .scanner
                    .objects
                    .object(members[member] as usize)
                    .as_disk()
                    .is_some();
                budget.spend(if is_round { listing } else { 10_000 + 4 * listing });
                Some(candidates)
            };
            let round = (first..count.min(first + MEMBERS_PER_ROUND)).into_par_iter();
            let lists: Option<Vec<Vec<Candidate>>> = round.with_min_len(8).map(list).collect();
            for candidate in lists?.into_iter().flatten() {
                self.points.push(candidate.point);
                reaches.push(candidate.reach);
            }
        }
        Some(reaches)
    }
}
