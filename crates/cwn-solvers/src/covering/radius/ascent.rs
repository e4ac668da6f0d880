//! Raises the bound on the radius, so that a search that is cut short has a tight bracket.

use super::state::{SmallestRadius, Turn};
use crate::covering::probe::{Basis, Effort, Probe, Relaxed};
use crate::covering::row_generation::MOST_ENTRIES;
use crate::metric::{Arrange, Scan};
use crate::model::Context;
use crate::search::Work;

/// With fewer centers, the LP's value is too coarse a guide.
const CLIMBING_CENTERS: usize = 25;
/// With more objects to a center, a climb begins with an even sample.
const DENSE: usize = 300;
/// Its first radius, and how far apart its objects are, as shares of the best radius.
const FIRST_CLIMB: f64 = 0.78;
const SEED_WIDTH: f64 = 0.3;
/// A climb ends after so many rounds in a row in which its LP gains less than this share: more
/// on a sample.
const IDLE_ROUNDS: [u32; 2] = [2, 5];
const LEAST_GAIN: f64 = 1.5e-3;
/// A larger working set of the descent would cost more here than finding a smaller one.
const BORROWED_OBJECTS: usize = 2000;
/// A radius that is undecided after this many turns, and this many times the work that went before, is
/// given up for a lower one.
const TURNS_PER_PROBE: u32 = 6;
const STAYING: Work = 3;
/// After so many easy refutations in a row, the whole way is tried in place of half.
const EASY_STREAK: u32 = 2;
/// Halfway across a wide bracket can be too near the optimum to decide soon, so the bound rises by at
/// most this share at a time.
const LONGEST_RISE: f64 = 0.12;
/// After a climb it rises by this over k, or this share, either of which about doubles the work.
const SHORT_RISE: (f64, f64) = (0.2, 0.003);

/// First it *climbs*: it follows the radius at which the LP needs just over k centers, as the objects
/// that the LP leaves undercovered are taken in. Then it bisects below the radii that branching could not
/// decide, and tries those again with more effort.
pub(crate) struct Ascent<'a, M: Arrange> {
    basis: Basis<M::Center>,
    climb: Option<Climb>,
    probe: Option<Box<dyn Probe<M> + 'a>>,
    ceiling: f64,
    effort: Effort,
    turns: u32,
    /// What it had spent before the present radius.
    began_at: Work,
    /// Whether the present radius has had no turn yet, and how many before it were refuted in their first.
    is_easy: bool,
    easy_refutations: u32,
}

#[derive(Default)]
struct Climb {
    /// Where the LP is expected to need just over k centers.
    frontier: f64,
    /// The largest radius at which one has needed that, or nearly.
    best: f64,
    /// The least share by which to rise.
    streak: f64,
    idle_rounds: u32,
}

impl<'a, M: Arrange> Ascent<'a, M> {
    pub(crate) fn new(search: &SmallestRadius<'a, M>, basis: Basis<M::Center>) -> Self {
        let climb =
            (search.k >= CLIMBING_CENTERS || search.context.quota.is_some()).then(Climb::default);
        Self {
            basis,
            climb,
            probe: None,
            ceiling: f64::INFINITY,
            effort: Effort::QUICK,
            turns: 0,
            began_at: 0,
            is_easy: true,
            easy_refutations: 0,
        }
    }

    /// Whether it begins with a climb, whatever the number of centers.
    pub(crate) fn climbing(self, climbs: bool) -> Self {
        Self { climb: climbs.then(Climb::default), ..self }
    }

    pub(crate) fn working_set(&self) -> &[u32] {
        &self.basis.working_set
    }

    pub(crate) fn is_climbing(&self) -> bool {
        self.climb.is_some()
    }

    pub(crate) fn advance(&mut self, search: &SmallestRadius<'a, M>, descent_objects: &[u32]) {
        if self.probe.is_none()
            && self.climb.as_ref().is_none_or(|it| it.best == 0.0)
            && descent_objects.len() <= BORROWED_OBJECTS
        {
            self.basis.working_set.extend(descent_objects);
        }
        match self.climb.take() {
            Some(climb) => self.climb = self.climb_on(climb, search),
            None => self.bisect(search),
        }
    }

    fn climb_on(&mut self, climb: Climb, search: &SmallestRadius<'a, M>) -> Option<Climb> {
        let (low, high) = (search.lower_bound(), search.closing_radius());
        let Context { metric, scan, .. } = search.context;
        let is_dense = search.context.quota.is_none() && search.context.len() > DENSE * search.k;
        if is_dense && climb.frontier == 0.0 {
            // With m objects to a center there are about m³ / 3 entries.
            let affordable = (3.0 * MOST_ENTRIES as f64 / search.k as f64).cbrt();
            let width = SEED_WIDTH.max((3.0 / affordable).sqrt()) * high;
            self.basis.working_set.extend(M::Scan::groups(metric, scan.objects(), width).1);
            search.context.budget.spend(100 * search.context.len());
        }
        let first = if search.context.quota.is_none() { FIRST_CLIMB } else { 1.0 - LONGEST_RISE };
        let frontier = if climb.frontier > 0.0 { climb.frontier } else { first * high };
        let radius = frontier.max(low * (1.0 + LEAST_GAIN)).min(high);
        let mut probe = search.context.probe(radius, &self.basis, &[]);
        let relaxed = probe.relax(search.k);
        let is_refuted = search.raise(&*probe);
        let Relaxed { need, basis, is_finer } = relaxed?;
        self.basis = basis;
        // The centers needed fall at most as the square of the radius. Among sparse objects they fall in
        // steps, so a run of successes lengthens the rise.
        let streak = if is_refuted { (2.0 * climb.streak).max(LEAST_GAIN) } else { 0.0 };
        let by_value = need.sqrt() - 1.0;
        let rise = if is_refuted { by_value.max(streak) } else { by_value };
        let frontier = radius * (1.0 + rise.min(LONGEST_RISE));
        let reached = radius * (1.0 + by_value.min(0.0));
        // Only a sample has much to gain from more rounds. Otherwise branching gains more.
        let is_sample = is_dense || search.context.quota.is_some();
        let has_risen = is_refuted && (is_sample || by_value > LEAST_GAIN);
        let is_idle = !has_risen && !is_finer && reached < climb.best * (1.0 + LEAST_GAIN);
        let idle_rounds = if is_idle { climb.idle_rounds + 1 } else { 0 };
        let next = Climb { frontier, best: reached.max(climb.best), streak, idle_rounds };
        (idle_rounds < IDLE_ROUNDS[usize::from(is_sample)] && radius < high).then_some(next)
    }

    fn bisect(&mut self, search: &SmallestRadius<'a, M>) {
        let (low, high) = (search.lower_bound(), search.closing_radius());
        let current =
            self.probe.take().filter(|probe| low < probe.radius() && probe.radius() <= high);
        let mut probe = current.unwrap_or_else(|| {
            self.ceiling = self.ceiling.min(high);
            if self.ceiling - low < (high - low) / 6.0 {
                (self.ceiling, self.effort) = (low.midpoint(high), self.effort.times(4));
            }
            (self.turns, self.is_easy, self.began_at) = (0, true, search.context.budget.spent());
            // A climb leaves little to gain, and the less the more centers there are.
            let share = if search.k < CLIMBING_CENTERS {
                LONGEST_RISE
            } else {
                (SHORT_RISE.0 / search.k as f64).max(SHORT_RISE.1)
            };
            let share =
                (share * 2.0_f64.powi(self.easy_refutations.min(8) as i32)).min(LONGEST_RISE);
            let rise = if low > 0.0 { share * low } else { f64::INFINITY };
            let is_easy = self.easy_refutations >= EASY_STREAK;
            let aim = if is_easy { self.ceiling } else { low.midpoint(self.ceiling) };
            let radius = aim.min(low + rise);
            search.context.probe(radius, &self.basis, &search.centers())
        });
        let turn = search.take_turn(&mut *probe, Effort::QUICK, Some(self.effort.times(8)));
        self.turns = if turn == Turn::Undecided { self.turns + 1 } else { 0 };
        let is_easy = std::mem::take(&mut self.is_easy) && turn == Turn::Refuted;
        self.easy_refutations = if is_easy { self.easy_refutations + 1 } else { 0 };
        self.basis = probe.basis();
        if turn == Turn::Refuted {
            self.basis.working_set = probe.witness();
        }
        if self.turns >= TURNS_PER_PROBE && search.context.budget.spent() > STAYING * self.began_at
        {
            self.ceiling = probe.radius();
        } else if matches!(turn, Turn::Missed | Turn::Undecided) {
            self.probe = Some(probe);
        }
    }
}
