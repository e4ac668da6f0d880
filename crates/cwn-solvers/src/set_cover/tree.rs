//! Branch and bound: is there a cover that costs at most `limit`?
//!
//! The open nodes are a stack that any number of threads share, so the search can pause and resume.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::node::{Node, Outcome};
use crate::search::{Budget, Work};

/// In a turn this long, a thread that comes free meanwhile joins in.
const LONG_TURN: Work = 50_000_000;

#[derive(Debug)]
pub(crate) enum Verdict {
    Open,
    NoCover,
    /// With its cost.
    Cover(Vec<u32>, f64),
}

#[derive(Debug)]
pub(crate) struct Tree {
    limit: f64,
    frontier: Mutex<Frontier>,
}

#[derive(Debug)]
struct Frontier {
    open: Vec<Node>,
    cover: Option<(Vec<u32>, f64)>,
    spent: Work,
    /// The turn ends once so much is spent.
    end: Work,
    /// How many more threads may work in it.
    vacancies: usize,
}

impl Tree {
    pub(crate) fn new(root: Node, limit: f64) -> Self {
        let frontier = Frontier { open: vec![root], cover: None, spent: 0, end: 0, vacancies: 0 };
        Self { limit, frontier: Mutex::new(frontier) }
    }

    /// Searches for about `allowance` on each of `threads` threads.
    pub(crate) fn advance(&mut self, allowance: Work, threads: usize, budget: &Budget) -> Verdict {
        let mut frontier = self.frontier();
        frontier.end =
            frontier.spent.saturating_add(allowance.saturating_mul(threads as Work).max(1));
        let is_long = allowance >= LONG_TURN && threads >= budget.threads();
        frontier.vacancies =
            if is_long { rayon::current_num_threads() } else { threads }.saturating_sub(1);
        drop(frontier);
        rayon::in_place_scope(|scope| self.work(scope, budget));
        let mut frontier = self.frontier();
        match frontier.cover.take() {
            Some((cover, cost)) => Verdict::Cover(cover, cost),
            None if frontier.open.is_empty() => Verdict::NoCover,
            None => Verdict::Open,
        }
    }

    pub(super) fn limit(&self) -> f64 {
        self.limit
    }

    pub(super) fn spent(&self) -> Work {
        self.frontier().spent
    }

    fn frontier(&self) -> MutexGuard<'_, Frontier> {
        self.frontier.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Never waits for another thread: it calls one in when there is a node to spare, and leaves when there is
    /// none.
    fn work<'s>(&'s self, scope: &rayon::Scope<'s>, budget: &'s Budget) {
        let (mut slice, mut frontier) = (budget.slice(Work::MAX), self.frontier());
        while !slice.is_halted()
            && frontier.cover.is_none()
            && frontier.spent < frontier.end
            && let Some(node) = frontier.open.pop()
        {
            if frontier.vacancies > 0 && !frontier.open.is_empty() {
                frontier.vacancies -= 1;
                scope.spawn(move |scope| self.work(scope, budget));
            }
            drop(frontier);
            let before = slice.spent();
            let outcome = node.visit(self.limit, &mut slice);
            frontier = self.frontier();
            frontier.spent += slice.spent() - before + 1;
            match outcome {
                Outcome::Cover(cover, cost) => frontier.cover = Some((cover, cost)),
                Outcome::Children(children) => frontier.open.extend(children),
            }
        }
        frontier.vacancies += 1;
    }
}
