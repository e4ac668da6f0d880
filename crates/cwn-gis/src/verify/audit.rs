//! Checks each statement of one result, trusting none.

use cwn_solvers::{OPTIMAL_GAP, Quota};

use super::again::{self, Checked, Claim, TOLERANCE};
use super::independent::Subdivision;
use super::{network, whole};
use crate::answer::{Answer, Cluster, OPTIMAL_GROUND_GAP, Status};
use crate::dataset::{Dataset, Geometry};
use crate::measure::Service;
use crate::message::Flag;
use crate::message::flag::{EXPORT, NETWORK, OUTLIERS, PLANAR, SHARE, WHOLE};
use crate::message::words::{Lengths, centers, counted};
use crate::method::Method;
use crate::problem::Problem;
use crate::search::Search;

macro_rules! ensure {
    ($condition:expr, $($cause:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($cause)+));
        }
    };
}

/// How a bound is proven again.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Proof {
    Engine,
    Independent,
}

pub(super) struct Audit<'a> {
    pub(super) problem: &'a Problem,
    dataset: &'a Dataset,
    answer: &'a Answer,
    resolution: f64,
    /// How far today's reading of an edge can lie from that of the release that wrote the result.
    allowance: f64,
}

impl<'a> Audit<'a> {
    pub(super) fn new(problem: &'a Problem, answer: &'a Answer) -> Self {
        let older = problem.dataset.ground().filter(|_| answer.version.is_none());
        // Edges were chords of up to 0.1° on a map, and older datums were measured as if on WGS84.
        let allowance = older.map_or(0.0, |ground| {
            let is_shifted =
                problem.dataset.plane().is_some_and(|it| it.space.system.transform().is_some());
            (1.0 + ground.stretch().min(100.0)) * ground.uncut_deviation
                + if is_shifted { 3e-4 * answer.radius } else { 0.0 }
        });
        Self {
            problem,
            dataset: &problem.dataset,
            answer,
            resolution: problem.resolution() + allowance,
            allowance,
        }
    }

    /// Returns what was confirmed, in words.
    pub(super) fn run(&self, proof: Proof, search: &Search) -> Checked<String> {
        let Self { dataset, answer, .. } = self;
        let (claimed, found, unit) = (answer.objects, dataset.len(), self.problem.unit());
        ensure!(claimed == found, "it is for {claimed} objects, but the file has {found}");
        if let (None, Some(then)) = (&answer.version, answer.coordinates) {
            ensure!(
                then == dataset.coordinates(),
                "release 0.1.0 wrote it, and wrongly took these coordinates for a true plane; solve again, or add {PLANAR} to check it as it was meant"
            );
        }
        ensure!(
            answer.unit.as_deref() == unit
                || answer.version.is_none() && answer.unit.is_none() && dataset.ground().is_none(),
            "its unit is not the file's, {}",
            unit.unwrap_or("none")
        );
        ensure!(
            answer.center_streets.is_some() == self.problem.siting.streets.is_some(),
            "it was not solved with the same {NETWORK}"
        );
        ensure!(
            answer.demand() == self.problem.demand
                && (answer.share.is_none() || answer.max_outliers.is_none()),
            "it answers for another {SHARE}, {OUTLIERS} or {WHOLE}"
        );
        self.check_distances(&self.reached()?)?;
        if dataset.costs().is_none() {
            again::check_places(
                self.problem,
                answer,
                self.problem.resolution_of_places() + self.allowance,
            )?;
        }
        let lengths = Lengths::near(answer.radius, unit);
        let (claim, bound) = self.claim()?;
        let proof =
            claim.map(|it| self.prove(it, &bound, proof, search)).transpose()?.unwrap_or_default();
        Ok(format!(
            "Verified{}.\nMeasured against {}: {} within {}{}.\n{proof}",
            if answer.status == Status::Optimal { ", and optimal" } else { "" },
            counted(found, "object"),
            counted(answer.centers.len(), answer.noun()),
            lengths.show(answer.radius),
            answer
                .outliers
                .as_ref()
                .and(answer.covered)
                .map_or(String::new(), |it| format!(" of {}", answer.weight(it))),
        ))
    }

    /// Returns what was proven, in words.
    fn prove(&self, claim: Claim, bound: &str, proof: Proof, search: &Search) -> Checked<String> {
        let (answer, (objects, quota)) = (self.answer, self.witness()?);
        let (is_partial, search, basis) =
            (quota.is_some(), &search.with_quota(quota), answer.basis(objects.len()));
        let is_proven = match self.problem.whole() {
            Some(plane) if answer.witness_points.as_ref().is_none_or(Vec::is_empty) => {
                whole::by_size(self.problem, plane, claim)
            }
            _ => {
                ensure!(!objects.is_empty(), "its witness is empty, and so proves nothing");
                let (ref problem, ref witness, claim) = self.touching(objects, claim)?;
                let second = Subdivision { problem, witness, claim, search };
                match (proof, &problem.dataset.geometry) {
                    (Proof::Independent, _) if problem.siting.network.is_some() => {
                        network::prove_independently(problem, witness, claim, search)?
                    }
                    (Proof::Independent, Geometry::Plane(plane)) => second.in_plane(plane)?,
                    (Proof::Independent, Geometry::Balls(balls)) => second.among_balls(balls)?,
                    // Intervals are proven by plain subtraction anyway.
                    _ => again::prove(problem, witness, claim, is_partial, search)?,
                }
            }
        };
        ensure!(is_proven || answer.covered_upper_bound.is_none(), "it is false that {bound}");
        ensure!(
            is_proven,
            "its witness does not force the bound of {} for k = {}",
            claim.radius,
            claim.k
        );
        let manner =
            if proof == Proof::Independent { " independently, to a relative 1e-5," } else { "" };
        Ok(format!("Proven{manner} from {basis}: {bound}.\n"))
    }

    /// The problem, the witness and the claim, with the points of the witness as the objects if those
    /// are whole.
    pub(super) fn touching(
        &self,
        witness: Vec<usize>,
        claim: Claim,
    ) -> Checked<(Problem, Vec<usize>, Claim)> {
        let Some(plane) = self.problem.whole() else {
            return Ok((self.problem.clone(), witness, claim));
        };
        ensure!(!witness.is_empty(), "its bound needs no set cover; leave {EXPORT} out");
        let (problem, claim) = whole::on_points(self.problem, plane, self.answer, &witness, claim)?;
        let all: Vec<usize> = (0..problem.dataset.len()).collect();
        Ok((problem, all, claim))
    }

    /// Why an `option` that takes every object of the witness for a row cannot check this result.
    pub(super) fn obstacle(&self, option: Flag) -> Option<String> {
        let is_partial = self.witness().is_ok_and(|it| it.1.is_some());
        is_partial.then(|| {
            format!(
                "{option} cannot check a bound that lets objects be left out; verify without it"
            )
        })
    }

    /// What is left to prove of the bound, and the bound in words.
    pub(super) fn claim(&self) -> Checked<(Option<Claim>, String)> {
        let (answer, lengths) =
            (self.answer, Lengths::near(self.answer.radius, self.problem.unit()));
        ensure!(
            answer.covered_upper_bound.is_none()
                || answer.k.is_some() && answer.max_radius.is_some(),
            "its covered_upper_bound needs both k and max_radius"
        );
        Ok(match (answer.k, answer.lower_bound, answer.max_radius, answer.centers_lower_bound) {
            (Some(k), Some(bound), None, None) => (
                self.check_radius_bound(k, bound)?,
                format!(
                    "no {} can do better than {}",
                    centers(k, answer.noun()),
                    lengths.show(bound)
                ),
            ),
            (None, None, Some(radius), Some(count)) => (
                self.check_count_bound(radius, count)?,
                format!(
                    "a radius of {} takes at least {}",
                    lengths.show(radius),
                    counted(count, answer.noun())
                ),
            ),
            (Some(k), None, Some(radius), None) if answer.covered_upper_bound.is_some() => {
                self.check_weight_bound(k, radius)?
            }
            _ => Err("it needs either k and lower_bound, or max_radius and centers_lower_bound")?,
        })
    }

    fn slack(&self, distance: f64) -> f64 {
        TOLERANCE * distance + self.resolution
    }

    /// For each object, the center that the result names, or a number beyond all.
    fn assignment(&self, centers: &[Vec<f64>]) -> Checked<Vec<usize>> {
        let (records, assignment) = (&self.dataset.records, &self.answer.assignment);
        let (assigned, count) = (assignment.len(), records.count());
        ensure!(assigned == count, "it assigns {assigned} records, but the file has {count}");
        for (position, (center, object)) in assignment.iter().zip(records.objects()).enumerate() {
            ensure!(
                (center.is_some() == object.is_some()
                    || center.is_none() && self.problem.siting.network.is_some())
                    && center.is_none_or(|at| (at as usize) < centers.len()),
                "the assignment at position {position} does not fit the file or the centers"
            );
        }
        let of_objects = assignment.iter().zip(records.objects()).filter(|it| it.1.is_some());
        Ok(of_objects.map(|it| it.0.map_or(usize::MAX, |center| center as usize)).collect())
    }

    /// The objects that the result names as its witness, and what of them may be left out, if anything.
    pub(super) fn witness(&self) -> Checked<(Vec<usize>, Option<Quota>)> {
        let mut witness: Vec<usize> = match &self.answer.witness {
            Some(positions) => self.objects_at(positions, "witness")?,
            None => (0..self.dataset.len()).collect(),
        };
        let quota = match self.answer.covered_upper_bound {
            Some(bound) => self.dataset.weights().more_than(bound),
            None => self.problem.quota.clone(),
        };
        let Some(quota) = quota else { return Ok((witness, None)) };
        // An object that is named twice must not weigh twice.
        witness.sort_unstable();
        witness.dedup();
        let is_weighty = |&it: &usize| {
            self.answer.max_outliers.is_some() || self.dataset.weight_of([it].into_iter()) > 0.0
        };
        witness.retain(is_weighty);
        let quota = witness.iter().any(|&it| quota.allows([it])).then(|| quota.among(&witness));
        Ok((witness, quota))
    }

    /// For each object, whether the result counts it as reached. Checks the weight of those.
    fn reached(&self) -> Checked<Vec<bool>> {
        let Self { dataset, answer, .. } = self;
        let mut is_reached: Vec<bool> = vec![true; dataset.len()];
        let outliers: Vec<usize> =
            self.objects_at(answer.outliers.as_deref().unwrap_or_default(), "list of outliers")?;
        outliers.iter().for_each(|&object| is_reached[object] = false);
        let is_allowed =
            self.problem.quota.as_ref().map_or(outliers.is_empty(), |it| it.allows(outliers));
        ensure!(
            is_allowed || answer.covered_upper_bound.is_some(),
            "it leaves out more than it may"
        );
        let (covered, total) = (
            dataset.weight_of((0..dataset.len()).filter(|&it| is_reached[it])),
            dataset.weight_of(0..dataset.len()),
        );
        ensure!(
            answer.total_weight.is_none_or(|it| it == total),
            "its total weight is not the file's, {total}"
        );
        ensure!(
            answer.covered == Some(covered)
                || answer.covered.or(answer.covered_upper_bound).is_none(),
            "the weight that it claims is not that of the objects it reaches, {covered}"
        );
        Ok(is_reached)
    }

    fn objects_at(&self, positions: &[usize], list: &str) -> Checked<Vec<usize>> {
        let objects: Vec<Option<usize>> = self.dataset.records.objects().collect();
        let object = |&position: &usize| {
            let object: Option<usize> = objects.get(position).copied().flatten();
            object
                .ok_or_else(|| format!("its {list} names position {position}, where no object is"))
        };
        positions.iter().map(object).collect()
    }

    fn check_distances(&self, is_kept: &[bool]) -> Checked {
        let Self { dataset, answer, .. } = self;
        let centers: Vec<Vec<f64>> =
            [&answer.centers, answer.existing.as_deref().unwrap_or_default()].concat();
        let assignment = self.assignment(&centers)?;
        let (measured, farthest) = match (&self.problem.siting.network, self.problem.whole()) {
            (Some(_), _) => (network::measure(self.problem, answer, &assignment)?, Vec::new()),
            (_, Some(plane)) => again::check_coordinates(dataset, &centers)
                .and_then(|()| whole::measure(plane, &centers, &assignment, |it| self.slack(it)))?,
            (None, None) => (again::measure(dataset, &centers, &assignment)?, Vec::new()),
        };
        ensure!(!centers.is_empty(), "it has no centers");
        let negligible = if answer.radius == 0.0 { self.problem.negligible() } else { 0.0 };
        let agree =
            |one: f64, other: f64| (one - other).abs() <= self.slack(one.min(other)) + negligible;
        let kept = || measured.iter().zip(is_kept).filter(|it| *it.1).map(|it| it.0);
        let (claimed, radius) = (answer.radius, kept().map(|it| it.0.distance).fold(0.0, f64::max));
        let reach = answer.max_radius.unwrap_or(claimed);
        let is_wronged = |&object: &usize| {
            !is_kept[object] && measured[object].0.distance < reach - self.slack(reach)
        };
        if let Some(position) =
            (0..measured.len()).find(is_wronged).map(|it| dataset.records.position_of(it))
        {
            return Err(format!(
                "it leaves out the record at position {position}, which is within its radius"
            ));
        }
        let shares =
            self.problem.rounding_shares(measured.iter().map(|it| it.0.center), centers.len());
        let limit = claimed.min(answer.max_radius.unwrap_or(claimed)) * (1.0 + TOLERANCE);
        let is_reached = |it: &(Service, f64)| {
            it.0.distance <= limit + shares[it.0.center] * (self.resolution + negligible)
        };
        ensure!(
            agree(claimed, radius)
                && (kept().all(is_reached)
                    || answer.max_radius.is_some_and(|it| claimed > it + self.slack(it))),
            "it claims a radius of {claimed}, but its centers give {radius}"
        );
        for (object, ((nearest, distance), center)) in measured.iter().zip(&assignment).enumerate()
        {
            ensure!(
                *distance
                    <= nearest.distance + self.slack(radius.max(nearest.distance)) + self.allowance,
                "the record at position {} is assigned to center {center}, but center {} is nearer",
                dataset.records.position_of(object),
                nearest.center
            );
        }
        let Some(clusters) = &answer.clusters else { return Ok(()) };
        ensure!(clusters.len() == centers.len(), "it does not have one cluster for each center");
        let services = measured
            .iter()
            .zip(assignment)
            .map(|(&(_, distance), center)| Service { center, distance })
            .enumerate()
            .filter(|it| is_kept[it.0]);
        let mut found: Vec<Cluster> =
            Cluster::all(services, clusters.len(), dataset.weights.as_ref());
        Cluster::widen(&mut found, &farthest);
        for (center, (saved, found)) in clusters.iter().zip(found).enumerate() {
            ensure!(
                saved.objects == found.objects
                    && saved.weight.is_none_or(|it| Some(it) == found.weight)
                    && agree(saved.radius, found.radius),
                "center {center} has {} within {}, which is not what it claims",
                counted(found.objects, "object"),
                found.radius
            );
        }
        Ok(())
    }

    /// Returns what is left to prove.
    fn check_radius_bound(&self, k: usize, bound: f64) -> Checked<Option<Claim>> {
        let Self { dataset, answer, .. } = self;
        let count = answer.centers.len();
        ensure!(count <= answer.allowed_centers(k), "it has {count} centers, but k is {k}");
        ensure!(
            (0.0..=answer.radius).contains(&bound),
            "its lower bound is not between 0 and its radius"
        );
        let allowed = if dataset.ground().is_some() && self.problem.siting.network.is_none() {
            OPTIMAL_GROUND_GAP
        } else {
            OPTIMAL_GAP
        };
        ensure!(
            answer.status != Status::Optimal || answer.gap() <= allowed,
            "it claims to be optimal, but its lower bound {bound} is short of its radius"
        );
        let is_kept = |factor: f64| match answer.method {
            Method::SizePtas => count as f64 <= factor * k as f64,
            _ => answer.radius <= factor * (bound * (1.0 + OPTIMAL_GAP) + 4.0 * self.resolution),
        };
        ensure!(
            answer.guarantee.is_none_or(is_kept),
            "its bracket does not bear out its guarantee"
        );
        let bound = bound - self.allowance;
        Ok((bound > 0.0).then_some(Claim { k, radius: bound, is_strict: false }))
    }

    /// Returns what is left to prove, and the bound in words.
    fn check_weight_bound(&self, k: usize, radius: f64) -> Checked<(Option<Claim>, String)> {
        let answer @ Answer { centers: placed, status, guarantee, .. } = self.answer;
        let [covered, bound] =
            [answer.covered, answer.covered_upper_bound].map(Option::unwrap_or_default);
        ensure!(placed.len() <= k, "it has {} centers, but k is {k}", placed.len());
        self.check_within(radius)?;
        ensure!(bound >= covered, "its upper bound is below the weight that it reaches");
        ensure!(
            *status != Status::Optimal || bound == covered,
            "it claims to be optimal, but its upper bound {bound} is above its weight"
        );
        ensure!(guarantee.is_none(), "it claims a guarantee, which maxcover does not give");
        let claim =
            self.dataset.weights().more_than(bound).map(|_| Claim { k, radius, is_strict: true });
        Ok((
            claim,
            format!(
                "no {} can reach more than {}",
                centers(k, answer.noun()),
                answer.weight(bound)
            ),
        ))
    }

    fn check_within(&self, radius: f64) -> Checked {
        let achieved = self.answer.radius;
        ensure!(
            radius >= 0.0 && achieved <= radius + self.slack(radius),
            "its centers need a radius of {achieved}, but {radius} was asked for"
        );
        Ok(())
    }

    /// Returns what is left to prove.
    fn check_count_bound(&self, radius: f64, bound: usize) -> Checked<Option<Claim>> {
        let Answer { centers, status, guarantee, .. } = self.answer;
        self.check_within(radius)?;
        ensure!(bound <= centers.len(), "its lower bound is above its number of centers");
        ensure!(
            *status != Status::Optimal || bound == centers.len(),
            "it claims to be optimal, but its lower bound {bound} is short of its number of centers"
        );
        ensure!(guarantee.is_none(), "it claims a guarantee, which no cover has");
        let radius = (radius - self.allowance).max(0.0);
        Ok(bound.checked_sub(1).map(|k| Claim { k, radius, is_strict: true }))
    }
}
