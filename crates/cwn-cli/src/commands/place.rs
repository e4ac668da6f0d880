//! `cwn solve` and `cwn cover`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use cwn_geom::Point;
use cwn_solvers::{Cover, Error, OPTIMAL_GAP, Options, Stop};
use signal_hook::consts::SIGINT;

use crate::args::SearchArgs;
use crate::dataset::Dataset;
use crate::failure::Failure;
use crate::measure::{Service, serve_from_plane};
use crate::output::{self, Answer, Target};
use crate::progress;
use crate::report::{Cluster, FORMAT, Limit, OPTIMAL_GROUND_GAP, Question, Report, Status};
use crate::space::Site;

pub(crate) fn place(question: Question, args: &SearchArgs) -> Result<(), Failure> {
    super::start_threads(&args.run)?;
    let prepare = |path| Target::prepare(path, &args.input.file);
    let targets: Vec<Target> =
        args.output.iter().map(|path| prepare(path)).collect::<Result<_, _>>()?;
    let dataset = Dataset::load(&args.input, args.run.quiet)?;
    let options = Options::new()
        .time_limit(args.time_limit)
        .work_limit(args.work_limit)
        .gap(args.gap)
        .seed(args.seed)
        .cancel_on(interrupt_flag());
    let found =
        progress::watch(&dataset.space, args.run.quiet, options, |options| match question {
            Question::Solve { k } => solve(&dataset, k, &options),
            Question::Cover { radius } => cover(&dataset, radius, options, args.time_limit),
        });
    let Found { placement, bound, witness, stop } =
        found.map_err(|cause| Failure::in_file(&args.input.file, cause))?;

    let Dataset { objects, records, space } = &dataset;
    let Placement { centers, sites, services, radius } = placement;
    let mut report = Report {
        format: FORMAT,
        objects: objects.len(),
        method: "auto".to_owned(),
        k: None,
        max_radius: None,
        status: Status::Feasible,
        radius,
        lower_bound: None,
        centers_lower_bound: None,
        guarantee: None,
        stopped_by: Limit::of(stop),
        unit: space.unit().map(str::to_owned),
        coordinates: Some(space.coordinates()),
        columns: Some(args.input.coords.clone()).filter(|columns| !columns.is_empty()),
        centers: centers.iter().map(|center| vec![center.x, center.y]).collect(),
        clusters: Some(Cluster::all(services.iter().copied(), centers.len())),
        witness: Some(witness.iter().map(|&object| records.position_of(object)).collect()),
        assignment: records.spread(services.iter().map(|service| service.center)),
    };
    let is_optimal = match bound {
        Bound::Radius { k, at_least, closed_on_map } => {
            (report.k, report.lower_bound) = (Some(k), Some(at_least.min(radius)));
            report.gap() <= if closed_on_map { OPTIMAL_GROUND_GAP } else { OPTIMAL_GAP }
        }
        Bound::Centers { max_radius, at_least } => {
            (report.max_radius, report.centers_lower_bound) = (Some(max_radius), Some(at_least));
            centers.len() == at_least
        }
    };
    if is_optimal {
        (report.status, report.stopped_by) = (Status::Optimal, None);
    }
    let answer = Answer {
        dataset: &dataset,
        report: &report,
        sites: &sites,
        services: &services,
        witness: &witness,
    };
    output::deliver(&answer, &targets, args)
}

/// The first Ctrl-C raises the flag. The second ends the program.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    // Without a handler, Ctrl-C just ends the program, which is no reason to refuse the search.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, flag.clone())
        .and_then(|_| signal_hook::flag::register(SIGINT, flag.clone()));
    flag
}

struct Found {
    placement: Placement,
    bound: Bound,
    witness: Vec<usize>,
    stop: Stop,
}

enum Bound {
    Radius { k: usize, at_least: f64, closed_on_map: bool },
    Centers { max_radius: f64, at_least: usize },
}

/// Centers in the file's coordinates, measured from there.
struct Placement {
    centers: Vec<Point>,
    sites: Vec<Site>,
    services: Vec<Service>,
    radius: f64,
}

impl Placement {
    fn measure(dataset: &Dataset, in_plane: &[Point], assignment: &[usize], radius: f64) -> Self {
        let space = &dataset.space;
        let centers: Vec<Point> = in_plane.iter().map(|&center| space.in_file(center)).collect();
        let sites: Vec<Site> = centers.iter().map(|&center| space.site(center)).collect();
        let mut services: Vec<Service> = serve_from_plane(dataset, &sites, assignment);
        let measured = services.iter().map(|service| service.distance).fold(0.0, f64::max);
        if radius == 0.0 && measured <= space.resolution(&dataset.objects) {
            services.iter_mut().for_each(|service| service.distance = 0.0);
            return Self { centers, sites, services, radius };
        }
        Self { centers, sites, services, radius: measured }
    }
}

fn solve(dataset: &Dataset, k: usize, options: &Options) -> Result<Found, Error> {
    let found = cwn_solvers::solve(&dataset.objects, k, options)?;
    let ground = dataset.space.ground.as_ref();
    let at_least = ground.map_or(found.lower_bound, |it| it.true_bound(found.lower_bound));
    Ok(Found {
        placement: Placement::measure(dataset, &found.centers, &found.assignment, found.radius),
        bound: Bound::Radius { k, at_least, closed_on_map: ground.is_some() && found.is_optimal() },
        witness: found.witness,
        stop: found.stop,
    })
}

/// On a map, the bound must be proven for a slightly larger radius than the one that is safe to
/// achieve. The centers for the larger nearly always do; if not, a second search follows.
fn cover(dataset: &Dataset, radius: f64, options: Options, time: Duration) -> Result<Found, Error> {
    let Dataset { objects, space, .. } = dataset;
    let measure = |it: &Cover| Placement::measure(dataset, &it.centers, &it.assignment, it.radius);
    let (loose, safe) = space.ground.as_ref().map_or((radius, radius), |ground| {
        (ground.radius_to_refute(radius), ground.radius_to_achieve(radius))
    });
    let first_share = match loose - safe {
        0.0 => 1.0,
        difference if difference <= 1e-5 * radius => 0.95,
        _ => 0.5,
    };
    let start = Instant::now();
    let first_time = Duration::try_from_secs_f64(time.as_secs_f64() * first_share).ok();
    let first = cwn_solvers::cover(objects, loose, &options.clone().time_limit(first_time))?;
    let (mut placement, mut stop) = (measure(&first), first.stop);
    if loose > safe && placement.radius > radius + space.resolution(objects) {
        let options = options.time_limit(time.saturating_sub(start.elapsed()));
        let second = cwn_solvers::cover(objects, safe, &options.start_from(first.centers))?;
        placement = measure(&second);
        stop = if second.stop == Stop::Finished { stop } else { second.stop };
    }
    let bound = Bound::Centers { max_radius: radius, at_least: first.centers_lower_bound };
    Ok(Found { placement, bound, witness: first.witness, stop })
}
