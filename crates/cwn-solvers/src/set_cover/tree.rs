//! Branch and bound: is there a cover of at most `limit` columns?
//!
//! The open nodes are a stack that any number of threads share, so the search can pause and resume.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::node::{Node, Outcome};
use crate::budget::{Budget, Slice, Work};

#[derive(Debug)]
pub(crate) enum Verdict {
    Open,
    NoCover,
    Cover(Vec<u32>),
}

#[derive(Debug)]
pub(crate) struct Tree {
    limit: usize,
    frontier: Mutex<Frontier>,
}

#[derive(Debug)]
struct Frontier {
    open: Vec<Node>,
    /// How many nodes are in the hands of threads.
    busy: usize,
    cover: Option<Vec<u32>>,
}

impl Tree {
    pub(crate) fn new(root: Node, limit: usize) -> Self {
        let frontier = Frontier { open: vec![root], busy: 0, cover: None };
        Self { limit, frontier: Mutex::new(frontier) }
    }

    /// Searches for about `allowance` on each of `threads` threads.
    pub(crate) fn advance(&mut self, allowance: Work, threads: usize, budget: &Budget) -> Verdict {
        (0..threads).into_par_iter().for_each(|_| self.work(&mut budget.slice(allowance)));
        let mut frontier = self.frontier();
        match frontier.cover.take() {
            Some(cover) => Verdict::Cover(cover),
            None if frontier.open.is_empty() => Verdict::NoCover,
            None => Verdict::Open,
        }
    }

    fn frontier(&self) -> MutexGuard<'_, Frontier> {
        self.frontier.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, slice: &mut Slice<'_>) {
        while !slice.is_used_up() {
            let mut frontier = self.frontier();
            if frontier.cover.is_some() || (frontier.open.is_empty() && frontier.busy == 0) {
                return;
            }
            let Some(node) = frontier.open.pop() else {
                drop(frontier);
                std::thread::yield_now();
                slice.spend(500);
                continue;
            };
            frontier.busy += 1;
            drop(frontier);
            let outcome = node.visit(self.limit, slice);
            self.frontier().take_back(outcome);
        }
    }
}

impl Frontier {
    fn take_back(&mut self, outcome: Outcome) {
        self.busy -= 1;
        match outcome {
            Outcome::Cover(cover) => self.cover = Some(cover),
            Outcome::Children(children) => self.open.extend(children),
        }
    }
}
