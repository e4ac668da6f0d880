//! `cwn verify`: trusts nothing in a saved result.

use std::io::Write;

use cwn_geom::{Objects, Point};
use cwn_solvers::{Decision, OPTIMAL_GAP, Options};

use crate::args::{InputArgs, VerifyArgs};
use crate::dataset::Dataset;
use crate::failure::{Failure, name_of};
use crate::measure::{Service, serve_plainly};
use crate::output::words::{Lengths, centers, counted};
use crate::report::{Cluster, FORMAT, OPTIMAL_GROUND_GAP, Report, Status};
use crate::space::{Coordinates, Site};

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
    let report = read_report(args)?;
    let dataset = Dataset::load(&as_when_solved(&args.input, &report), args.run.quiet)?;
    let audit = Audit { dataset: &dataset, report: &report };
    let findings = audit
        .run(&Options::new().time_limit(args.time_limit))
        .map_err(|cause| Failure::Rejected(format!("{}: {cause}", name_of(&args.result))))?;
    crate::output::print(
        |out| if args.run.quiet { Ok(()) } else { out.write_all(findings.as_bytes()) },
    )
}

fn read_report(args: &VerifyArgs) -> Result<Report, Failure> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: u32,
    }
    let text = crate::input::read_text(&args.result)?;
    let unreadable = |error: serde_json::Error| {
        let cure = "give a result saved by -o RESULT.json, after the file of objects";
        Failure::in_file(&args.result, format_args!("this is not a result: {error}; {cure}"))
    };
    match serde_json::from_str(&text).map_err(unreadable)? {
        Versioned { format: FORMAT } => serde_json::from_str(&text).map_err(unreadable),
        Versioned { format } => Err(Failure::in_file(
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
    if !input.planar && !input.lonlat {
        input.planar = report.coordinates == Some(Coordinates::Planar);
        input.lonlat = report.coordinates == Some(Coordinates::Lonlat);
    }
    if input.coords.is_empty() {
        input.coords = report.columns.clone().unwrap_or_default();
    }
    input
}

struct Audit<'a> {
    dataset: &'a Dataset,
    report: &'a Report,
}

impl Audit<'_> {
    /// Returns what was confirmed, in words.
    fn run(&self, options: &Options) -> Checked<String> {
        let Self { dataset: Dataset { objects, space, .. }, report } = self;
        let (claimed, found) = (report.objects, objects.len());
        ensure!(claimed == found, "it is for {claimed} objects, but the file has {found}");
        let unit = space.unit();
        ensure!(
            report.unit.as_deref() == unit,
            "its unit is not the file's, {}",
            unit.unwrap_or("none")
        );
        ensure!(report.guarantee.is_none(), "it claims a guarantee that its method does not give");
        self.check_distances()?;
        let lengths = Lengths::near(report.radius, unit);
        let bound =
            match (report.k, report.lower_bound, report.max_radius, report.centers_lower_bound) {
                (Some(k), Some(bound), None, None) => {
                    self.check_radius_bound(k, bound, options)?;
                    format!("no {} can do better than {}", centers(k), lengths.show(bound))
                }
                (None, None, Some(radius), Some(count)) => {
                    self.check_count_bound(radius, count, options)?;
                    format!(
                        "a radius of {} takes at least {}",
                        lengths.show(radius),
                        counted(count, "center")
                    )
                }
                _ => {
                    Err("it needs either k and lower_bound, or max_radius and centers_lower_bound")?
                }
            };
        let witness = report.witness.as_ref().map_or(found, Vec::len);
        Ok(format!(
            "Verified{}.\nMeasured against {}: {} within {}.\nProven from {}: {bound}.\n",
            if report.status == Status::Optimal { ", and optimal" } else { "" },
            counted(found, "object"),
            counted(report.centers.len(), "center"),
            lengths.show(report.radius),
            counted(witness, "object"),
        ))
    }

    fn slack(&self, distance: f64) -> f64 {
        TOLERANCE * distance + self.dataset.space.resolution(&self.dataset.objects)
    }

    fn sites(&self) -> Checked<Vec<Site>> {
        let space = &self.dataset.space;
        let site = |(number, center): (usize, &Vec<f64>)| match center[..] {
            [x, y] if space.holds(Point::new(x, y)) => Ok(space.site(Point::new(x, y))),
            _ => Err(format!("center {number} is not a place in the file's coordinates")),
        };
        self.report.centers.iter().enumerate().map(site).collect()
    }

    /// For each object, the center that the result names.
    fn assignment(&self) -> Checked<Vec<usize>> {
        let (records, Report { assignment, centers, .. }) = (&self.dataset.records, self.report);
        let (assigned, count) = (assignment.len(), records.count());
        ensure!(assigned == count, "it assigns {assigned} records, but the file has {count}");
        for (position, center) in assignment.iter().enumerate() {
            let fits = center.map_or(records.object_at(position).is_none(), |center| {
                center < centers.len() && records.object_at(position).is_some()
            });
            ensure!(
                fits,
                "the assignment at position {position} does not fit the file or the centers"
            );
        }
        Ok(assignment.iter().flatten().copied().collect())
    }

    fn check_distances(&self) -> Checked {
        let Self { dataset, report } = self;
        let (sites, assignment) = (self.sites()?, self.assignment()?);
        let mut services: Vec<Service> = serve_plainly(dataset, &sites, &assignment);
        let agree = |one: f64, other: f64| (one - other).abs() <= self.slack(one.min(other));
        let (claimed, radius) =
            (report.radius, services.iter().map(|it| it.distance).fold(0.0, f64::max));
        ensure!(
            agree(claimed, radius),
            "it claims a radius of {claimed}, but its centers give {radius}"
        );
        for (object, (service, &center)) in services.iter_mut().zip(&assignment).enumerate() {
            if service.center != center {
                let distance =
                    dataset.space.distance(dataset.objects.object(object), &sites[center]);
                ensure!(
                    distance <= service.distance + self.slack(radius),
                    "the record at position {} is assigned to center {center}, but center {} is nearer",
                    dataset.records.position_of(object),
                    service.center
                );
                *service = Service { center, distance };
            }
        }
        let Some(clusters) = &report.clusters else { return Ok(()) };
        ensure!(clusters.len() == sites.len(), "it does not have one cluster for each center");
        for (center, (saved, found)) in
            clusters.iter().zip(Cluster::all(services, sites.len())).enumerate()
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

    fn check_radius_bound(&self, k: usize, bound: f64, options: &Options) -> Checked {
        let Self { dataset, report } = self;
        let count = report.centers.len();
        ensure!(count <= k, "it has {count} centers, but k is {k}");
        ensure!(
            (0.0..=report.radius).contains(&bound),
            "its lower bound is not between 0 and its radius"
        );
        let allowed = if dataset.space.ground.is_some() { OPTIMAL_GROUND_GAP } else { OPTIMAL_GAP };
        ensure!(
            report.status != Status::Optimal || report.gap() <= allowed,
            "it claims to be optimal, but its lower bound {bound} is short of its radius"
        );
        // The claim is that none achieve less, so the bound itself may be achieved.
        let less = bound - TOLERANCE * bound;
        self.refute(k, (bound > 0.0).then_some(less), options)
    }

    fn check_count_bound(&self, radius: f64, bound: usize, options: &Options) -> Checked {
        let Report { centers, status, radius: achieved, .. } = self.report;
        ensure!(
            radius >= 0.0 && *achieved <= radius + self.slack(radius),
            "its centers need a radius of {achieved}, but {radius} was asked for"
        );
        ensure!(bound <= centers.len(), "its lower bound is above its number of centers");
        ensure!(
            *status != Status::Optimal || bound == centers.len(),
            "it claims to be optimal, but its lower bound {bound} is short of its number of centers"
        );
        self.refute(bound.saturating_sub(1), (bound > 0).then_some(radius), options)
    }

    /// Proves from the witness alone that `k` centers cannot achieve `radius`, if one is claimed.
    fn refute(&self, k: usize, radius: Option<f64>, options: &Options) -> Checked {
        let Dataset { objects, records, space } = self.dataset;
        let member = |&position: &usize| {
            let object = records.object_at(position).map(|index| objects.object(index));
            object
                .ok_or_else(|| format!("its witness names position {position}, where no object is"))
        };
        let listed: Option<Objects> =
            self.report.witness.as_ref().map(|all| all.iter().map(member).collect()).transpose()?;
        let Some(radius) = radius else { return Ok(()) };
        let witness: &Objects = listed.as_ref().unwrap_or(objects);
        ensure!(!witness.is_empty(), "its witness is empty, and so proves nothing");
        let in_plane = space.ground.as_ref().map_or(radius, |it| it.radius_to_refute(radius));
        match cwn_solvers::decide(witness, k, in_plane, options)
            .map_err(|error| error.to_string())?
        {
            Decision::Infeasible => Ok(()),
            Decision::Feasible(centers) => Err(format!(
                "its witness does not force the bound: {} can reach all of it within {radius}",
                counted(centers.len(), "center")
            )),
            _ => Err("its radius is right, but time ran out before its bound was proven again; \
                raise --time-limit"
                .to_owned()),
        }
    }
}
