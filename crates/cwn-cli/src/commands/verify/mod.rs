//! `cwn verify`: trusts nothing in a saved result.

mod again;
mod export;

use std::io::Write;
use std::path::Path;

use cwn_solvers::{OPTIMAL_GAP, Options};

use crate::args::{InputArgs, SitingArgs, VerifyArgs};
use crate::dataset::Dataset;
use crate::failure::{Failure, name_of};
use crate::input::Keep;
use crate::measure::Service;
use crate::method::Method;
use crate::output::{Format, Target};
use crate::report::{Cluster, FORMAT, OPTIMAL_GROUND_GAP, Report, Status};
use crate::space::Coordinates;
use crate::words::{Lengths, centers, counted};
use again::Claim;

/// Distances that differ by less than this share, plus the resolution, agree.
const TOLERANCE: f64 = 2e-9;

/// Why the result does not hold.
type Checked<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($condition:expr, $($cause:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($cause)+));
        }
    };
}

pub(crate) fn verify(args: &VerifyArgs) -> Result<(), Failure> {
    super::start_threads(&args.run)?;
    let reports: Vec<Report> = read_reports(args)?;
    let input = as_when_solved(&args.input, &reports[0]);
    let (given, saved) = (args.siting.clone(), reports[0].siting.clone().unwrap_or_default());
    let places =
        if given.sites.is_some() || given.within.is_some() { given.clone() } else { saved.clone() };
    let SitingArgs { existing, existing_layer, .. } =
        if given.existing.is_some() { given } else { saved };
    let siting = SitingArgs { existing, existing_layer, ..places };
    let dataset = Dataset::load_sited(&input, &siting, Keep::Geometry, args.run.quiet)?;
    let inputs: Vec<&Path> =
        siting.files().chain([args.input.file.as_path(), &args.result]).collect();
    let export: Option<Target> =
        Target::prepare_all(args.export.as_slice(), &[Format::Lp], &inputs)?.pop();
    let options = Options::new().time_limit(args.time_limit);
    if let Some(target) = export {
        let [report] = &reports[..] else {
            return Err(Failure::in_file(&args.result, "--export needs one result, not a sweep"));
        };
        let audit = Audit { dataset: &dataset, report, resolution: dataset.resolution() };
        let (problem, k) =
            export::problem(&audit, &options).map_err(|it| Failure::in_file(&args.result, it))?;
        target.write(|_, out| export::write(&problem, k, out))?;
    }
    let audit = |report: &Report| {
        let which =
            report.k.filter(|_| reports.len() > 1).map_or(String::new(), |k| format!(" k = {k}:"));
        let audit = Audit { dataset: &dataset, report, resolution: dataset.resolution() };
        let findings = audit.run(&options);
        findings.map_err(|cause| {
            Failure::Rejected(format!("{}:{which} {cause}", name_of(&args.result)))
        })
    };
    let findings: String =
        reports.iter().map(audit).collect::<Result<Vec<String>, Failure>>()?.join("\n");
    let account = dataset.account(&input);
    crate::output::print(|out| {
        if args.run.quiet { Ok(()) } else { write!(out, "{account}\n\n{findings}") }
    })
}

/// One result, or the list that a sweep gives. It is never empty.
fn read_reports(args: &VerifyArgs) -> Result<Vec<Report>, Failure> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: u32,
    }
    let text = crate::input::read_text(&args.result)?;
    let text = if text.trim_start().starts_with('[') { text } else { format!("[{text}]") };
    let unreadable = |error: serde_json::Error| {
        let cure = "give a result saved by -o RESULT.json, after the file of objects";
        // Columns would be off by the bracket that makes a list of one result.
        let error = error.to_string().replace(&format!(" column {}", error.column()), "");
        Failure::in_file(&args.result, format_args!("this is not a result: {error}; {cure}"))
    };
    let versions: Vec<Versioned> = serde_json::from_str(&text).map_err(unreadable)?;
    match versions.iter().find(|version| version.format != FORMAT) {
        _ if versions.is_empty() => {
            Err(Failure::in_file(&args.result, "the list holds no result; solve again"))
        }
        None => serde_json::from_str(&text).map_err(unreadable),
        Some(Versioned { format }) => Err(Failure::in_file(
            &args.result,
            format_args!(
                "it has format {format}, but this cwn reads {FORMAT}; install a newer cwn"
            ),
        )),
    }
}

/// The result remembers how the file was read, unless the command line says otherwise.
fn as_when_solved(input: &InputArgs, report: &Report) -> InputArgs {
    let mut input = input.clone();
    if !input.planar && !input.lonlat && report.coordinates_forced == Some(true) {
        input.planar = report.coordinates == Some(Coordinates::Planar);
        input.lonlat = report.coordinates == Some(Coordinates::Lonlat);
    }
    if input.coords.is_empty() {
        input.coords = report.columns.clone().unwrap_or_default();
    }
    input.layer = input.layer.or(report.layer.clone());
    input.encoding =
        input.encoding.or(report.encoding.as_deref().and_then(crate::encodings::named));
    input.tolerance = input.tolerance.or(report.tolerance.map(|share| share.clamp(1e-9, 0.5)));
    input
}

struct Audit<'a> {
    dataset: &'a Dataset,
    report: &'a Report,
    resolution: f64,
}

impl Audit<'_> {
    /// Returns what was confirmed, in words.
    fn run(&self, options: &Options) -> Checked<String> {
        let Self { dataset, report, .. } = self;
        let (claimed, found, unit) = (report.objects, dataset.len(), dataset.unit());
        ensure!(claimed == found, "it is for {claimed} objects, but the file has {found}");
        ensure!(
            report.unit.as_deref() == unit,
            "its unit is not the file's, {}",
            unit.unwrap_or("none")
        );
        self.check_distances()?;
        dataset.plane().map_or(Ok(()), |plane| again::check_places(plane, report))?;
        let lengths = Lengths::near(report.radius, unit);
        let (claim, bound) = self.claim()?;
        let witness: Vec<usize> = self.witness()?;
        let proof = match claim {
            Some(claim) => {
                ensure!(!witness.is_empty(), "its witness is empty, and so proves nothing");
                again::prove(dataset, &witness, claim, options)?;
                format!("Proven from {}: {bound}.\n", counted(witness.len(), "object"))
            }
            None => String::new(),
        };
        Ok(format!(
            "Verified{}.\nMeasured against {}: {} within {}.\n{proof}",
            if report.status == Status::Optimal { ", and optimal" } else { "" },
            counted(found, "object"),
            counted(report.centers.len(), report.noun()),
            lengths.show(report.radius),
        ))
    }

    /// What is left to prove of the bound, and the bound in words.
    fn claim(&self) -> Checked<(Option<Claim>, String)> {
        let (report, lengths) =
            (self.report, Lengths::near(self.report.radius, self.dataset.unit()));
        Ok(match (report.k, report.lower_bound, report.max_radius, report.centers_lower_bound) {
            (Some(k), Some(bound), None, None) => (
                self.check_radius_bound(k, bound)?,
                format!(
                    "no {} can do better than {}",
                    centers(k, report.noun()),
                    lengths.show(bound)
                ),
            ),
            (None, None, Some(radius), Some(count)) => (
                self.check_count_bound(radius, count)?,
                format!(
                    "a radius of {} takes at least {}",
                    lengths.show(radius),
                    counted(count, report.noun())
                ),
            ),
            _ => Err("it needs either k and lower_bound, or max_radius and centers_lower_bound")?,
        })
    }

    fn slack(&self, distance: f64) -> f64 {
        TOLERANCE * distance + self.resolution
    }

    /// For each object, the center that the result names.
    fn assignment(&self, centers: &[Vec<f64>]) -> Checked<Vec<usize>> {
        let (records, assignment) = (&self.dataset.records, &self.report.assignment);
        let (assigned, count) = (assignment.len(), records.count());
        ensure!(assigned == count, "it assigns {assigned} records, but the file has {count}");
        for (position, (center, object)) in assignment.iter().zip(records.objects()).enumerate() {
            ensure!(
                center.is_some() == object.is_some()
                    && center.is_none_or(|at| (at as usize) < centers.len()),
                "the assignment at position {position} does not fit the file or the centers"
            );
        }
        Ok(assignment.iter().flatten().map(|&center| center as usize).collect())
    }

    /// The objects that the result names as its witness.
    fn witness(&self) -> Checked<Vec<usize>> {
        let Some(positions) = &self.report.witness else {
            return Ok((0..self.dataset.len()).collect());
        };
        let objects: Vec<Option<usize>> = self.dataset.records.objects().collect();
        let object = |&position: &usize| {
            let object: Option<usize> = objects.get(position).copied().flatten();
            object
                .ok_or_else(|| format!("its witness names position {position}, where no object is"))
        };
        positions.iter().map(object).collect()
    }

    fn check_distances(&self) -> Checked {
        let Self { dataset, report, .. } = self;
        let centers: Vec<Vec<f64>> =
            [&report.centers, report.existing.as_deref().unwrap_or_default()].concat();
        let assignment = self.assignment(&centers)?;
        let measured: Vec<(Service, f64)> = again::measure(dataset, &centers, &assignment)?;
        let agree = |one: f64, other: f64| (one - other).abs() <= self.slack(one.min(other));
        let (claimed, radius) =
            (report.radius, measured.iter().map(|it| it.0.distance).fold(0.0, f64::max));
        ensure!(
            agree(claimed, radius),
            "it claims a radius of {claimed}, but its centers give {radius}"
        );
        for (object, ((nearest, distance), center)) in measured.iter().zip(&assignment).enumerate()
        {
            ensure!(
                *distance <= nearest.distance + self.slack(radius),
                "the record at position {} is assigned to center {center}, but center {} is nearer",
                dataset.records.position_of(object),
                nearest.center
            );
        }
        let Some(clusters) = &report.clusters else { return Ok(()) };
        ensure!(clusters.len() == centers.len(), "it does not have one cluster for each center");
        let services = measured
            .iter()
            .zip(assignment)
            .map(|(&(_, distance), center)| Service { center, distance });
        for (center, (saved, found)) in
            clusters.iter().zip(Cluster::all(services, clusters.len())).enumerate()
        {
            ensure!(
                saved.objects == found.objects && agree(saved.radius, found.radius),
                "center {center} has {} within {}, which is not what it claims",
                counted(found.objects, "object"),
                found.radius
            );
        }
        Ok(())
    }

    /// Returns what is left to prove.
    fn check_radius_bound(&self, k: usize, bound: f64) -> Checked<Option<Claim>> {
        let Self { dataset, report, .. } = self;
        let count = report.centers.len();
        ensure!(count <= report.allowed_centers(k), "it has {count} centers, but k is {k}");
        ensure!(
            (0.0..=report.radius).contains(&bound),
            "its lower bound is not between 0 and its radius"
        );
        let allowed = if dataset.ground().is_some() { OPTIMAL_GROUND_GAP } else { OPTIMAL_GAP };
        ensure!(
            report.status != Status::Optimal || report.gap() <= allowed,
            "it claims to be optimal, but its lower bound {bound} is short of its radius"
        );
        let is_kept = |factor: f64| match report.method {
            Method::SizePtas => count as f64 <= factor * k as f64,
            _ => report.radius <= factor * (bound * (1.0 + OPTIMAL_GAP) + 4.0 * self.resolution),
        };
        ensure!(
            report.guarantee.is_none_or(is_kept),
            "its bracket does not bear out its guarantee"
        );
        Ok((bound > 0.0).then_some(Claim { k, radius: bound, is_strict: false }))
    }

    /// Returns what is left to prove.
    fn check_count_bound(&self, radius: f64, bound: usize) -> Checked<Option<Claim>> {
        let Report { centers, status, radius: achieved, guarantee, .. } = self.report;
        ensure!(
            radius >= 0.0 && *achieved <= radius + self.slack(radius),
            "its centers need a radius of {achieved}, but {radius} was asked for"
        );
        ensure!(bound <= centers.len(), "its lower bound is above its number of centers");
        ensure!(
            *status != Status::Optimal || bound == centers.len(),
            "it claims to be optimal, but its lower bound {bound} is short of its number of centers"
        );
        ensure!(guarantee.is_none(), "it claims a guarantee, which no cover has");
        Ok(bound.checked_sub(1).map(|k| Claim { k, radius, is_strict: true }))
    }
}
