//! Every combination of question, space, demand and placement agrees with brute force and is verified, or is
//! refused for a reason that is listed here.

use cwn_gis::{
    Dataset, Direction, Error, ErrorKind, Problem, Report, Saved, Search, Sought, Status,
};

use crate::brute_force::{COUNT, Places, Sample, Space, members};
use crate::{Folder, json, search};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Question {
    Solve,
    Cover,
    Maxcover,
    Sweep,
    SweepMaxcover,
    Evaluate,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Demand {
    Every,
    Share,
    Outliers,
    Reachable,
    Whole,
}

const QUESTIONS: [Question; 6] = [
    Question::Solve,
    Question::Cover,
    Question::Maxcover,
    Question::Sweep,
    Question::SweepMaxcover,
    Question::Evaluate,
];
const DEMANDS: [Demand; 5] =
    [Demand::Every, Demand::Share, Demand::Outliers, Demand::Reachable, Demand::Whole];
const SHARE: f64 = 0.7;

#[derive(Clone, Copy, Debug)]
struct Cell {
    question: Question,
    space: Space,
    demand: Demand,
    places: Places,
    has_existing: bool,
}

impl Cell {
    /// The option that its refusal must name.
    fn refusal(self) -> Option<&'static str> {
        let is_on_map = matches!(self.space, Space::Plane | Space::Town | Space::Continent);
        let is_most = matches!(self.question, Question::Maxcover | Question::SweepMaxcover);
        match self.demand {
            Demand::Whole if !is_on_map => Some("--whole"),
            // These spaces have no lines or areas.
            _ if self.places == Places::Within
                && matches!(self.space, Space::Balls | Space::Table) =>
            {
                Some("--within")
            }
            // How much is reached is what is asked.
            Demand::Whole if is_most => Some("--whole"),
            Demand::Share if is_most => Some("--share"),
            Demand::Outliers if is_most => Some("--outliers"),
            _ if self.question == Question::Evaluate && !self.has_existing => Some("--existing"),
            _ => None,
        }
    }

    fn problem(self, sample: &Sample) -> Result<Problem, Error> {
        let mut builder = Problem::builder(Dataset::read(sample.objects())?);
        builder = sample.streets().into_iter().fold(builder, |it, streets| it.network(streets));
        if self.space == Space::OneWay {
            builder = builder.oneway("dir").direction(Direction::ToCenters);
        }
        builder = if self.has_existing { builder.existing(sample.existing()) } else { builder };
        builder = match self.places {
            Places::Anywhere => builder,
            Places::Sites => builder.sites(sample.sites()),
            Places::Within => builder.within(sample.within()),
        };
        match self.demand {
            Demand::Every => builder,
            Demand::Share => builder.share(SHARE),
            Demand::Outliers => builder.outliers(2),
            Demand::Reachable => builder.skip_unreachable(),
            Demand::Whole => builder.whole(),
        }
        .build()
    }

    fn ask(self, sample: &Sample, radius: f64) -> Result<Vec<Report>, Error> {
        let problem = self.problem(sample)?;
        let search = &search().time_limit(None).work_limit(3_000_000_000);
        let search =
            &if self.demand == Demand::Whole { search.clone().gap(0.02) } else { search.clone() };
        Ok(match self.question {
            Question::Solve => vec![problem.solve(2, search)?],
            Question::Cover => vec![problem.cover(radius, search)?],
            Question::Maxcover => vec![problem.maxcover(2, radius / 2.0, search)?],
            Question::Sweep => problem.sweep(1..=2, search)?.reports().to_vec(),
            Question::SweepMaxcover => {
                problem.sweep_maxcover(1..=3, radius / 2.0, search)?.reports().to_vec()
            }
            Question::Evaluate => vec![problem.evaluate(Some(radius.into()))?],
        })
    }

    /// The least radius for so many new centers.
    fn radius(self, sample: &Sample, optima: &[Vec<f64>], k: usize) -> f64 {
        let is_enough = |&set: &usize| match self.demand {
            Demand::Every | Demand::Reachable | Demand::Whole => members(set).count() == COUNT,
            Demand::Share => weight(sample, set) >= SHARE * sample.weights.iter().sum::<f64>(),
            Demand::Outliers => members(set).count() + 2 >= COUNT,
        };
        (0..1 << COUNT).filter(is_enough).map(|set| optima[k][set]).fold(f64::INFINITY, f64::min)
    }

    fn optimum(self, sample: &Sample, optima: &[Vec<f64>], report: &Report) -> f64 {
        let (k, radius) =
            (report.answer().k.unwrap_or(0), report.answer().max_radius.unwrap_or(0.0));
        match report.answer().objective.unwrap().name {
            Sought::Radius => self.radius(sample, optima, k),
            Sought::Centers if self.demand == Demand::Reachable => {
                let reachable = (0..COUNT)
                    .map(|it| 1 << it)
                    .filter(|&it| optima[1][it] <= radius)
                    .sum::<usize>();
                assert_eq!(
                    report.answer().outliers.iter().flatten().count(),
                    COUNT - members(reachable).count()
                );
                (0..=COUNT).position(|k| optima[k][reachable] <= radius).unwrap() as f64
            }
            Sought::Centers => (0..=COUNT)
                .find(|&k| self.radius(sample, optima, k) <= radius)
                .map_or(f64::INFINITY, |k| k as f64),
            _ => (0..1 << COUNT)
                .filter(|&set| optima[k][set] <= radius)
                .map(|set| weight(sample, set))
                .fold(0.0, f64::max),
        }
    }

    /// Whole objects need more than their middles, and at most a center for each in which it fits.
    fn check(self, sample: &Sample, [easier, harder]: [&[Vec<f64>]; 2]) {
        let mut alone: Vec<f64> = (0..COUNT).map(|it| harder[1][1 << it]).collect();
        alone.sort_by(f64::total_cmp);
        let needed = if self.demand == Demand::Reachable {
            alone[COUNT / 2]
        } else {
            self.radius(sample, harder, 2)
        };
        let radius = 1.13 * needed + 0.01;
        let reports = match (self.ask(sample, radius), self.refusal()) {
            (Ok(reports), None) => reports,
            (Err(error), Some(option))
                if error.kind() == ErrorKind::Invalid && error.to_string().contains(option) =>
            {
                return;
            }
            (other, _) => panic!("{self:?}: {:?}", other.map(|it| it[0].headline())),
        };
        for report in reports {
            let (answer, objective) = (report.answer(), report.answer().objective.unwrap());
            let [low, high] = [easier, harder].map(|it| self.optimum(sample, it, &report));
            let tolerance = if objective.name == Sought::Radius {
                1e-4 * (high + self.space.unit())
            } else {
                0.0
            };
            let is_true = objective.value >= low - tolerance && objective.bound <= high + tolerance;
            let is_closed = if self.demand == Demand::Whole {
                answer.gap() <= 0.021
            } else {
                answer.status == Status::Optimal
            };
            assert!(is_true && is_closed, "{self:?}: {objective:?} is not in {low}..{high}");

            let folder = Folder::new();
            folder.write("result.json", json(&report).to_string());
            let saved = Saved::read(folder.path("result.json")).unwrap();
            assert_eq!(&saved.answers()[0], answer, "{self:?}");
            saved
                .verify(report.problem(), &Search::new())
                .unwrap_or_else(|it| panic!("{self:?}: {it}"));
        }
    }
}

fn weight(sample: &Sample, set: usize) -> f64 {
    members(set).map(|it| sample.weights[it]).sum()
}

fn check(space: Space) {
    let seeds = std::env::var("CWN_CASES").map_or(1, |it| it.parse::<u64>().unwrap().div_ceil(100));
    for (seed, places) in (0..seeds)
        .flat_map(|seed| [Places::Anywhere, Places::Sites, Places::Within].map(|it| (seed, it)))
    {
        let sample = Sample::new(space, 3 * seed + places as u64);
        let [touching, middles, holding] = [1.0, 0.0, -1.0].map(|grown| {
            std::cell::LazyCell::new({
                let sample = &sample;
                move || sample.optima(places, grown)
            })
        });
        for (question, demand) in
            QUESTIONS.into_iter().flat_map(|question| DEMANDS.map(|it| (question, it)))
        {
            for has_existing in [false, true] {
                let cell = Cell { question, space, demand, places, has_existing };
                let optima = if demand == Demand::Whole && cell.refusal().is_none() {
                    [&middles, &holding]
                } else {
                    [&touching; 2]
                };
                cell.check(&sample, optima.map(|it| &it[usize::from(has_existing)][..]));
            }
        }
    }
}

#[test]
fn in_the_plane() {
    check(Space::Plane);
}

#[test]
fn in_a_town() {
    check(Space::Town);
}

#[test]
fn across_a_continent() {
    check(Space::Continent);
}

#[test]
fn among_balls() {
    check(Space::Balls);
}

#[test]
fn on_a_line() {
    check(Space::Intervals);
}

#[test]
fn along_streets() {
    check(Space::Streets);
}

#[test]
fn along_one_way_streets() {
    check(Space::OneWay);
}

#[test]
fn in_a_table_of_costs() {
    check(Space::Table);
}
