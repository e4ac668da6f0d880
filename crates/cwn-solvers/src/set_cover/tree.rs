//! Branch and bound: is there a cover of at most `limit` columns?
//!
//! The open nodes are a stack that any number of threads share, so the search can pause and resume.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::branching::{self, Halves};
use super::reduce::pick;
use super::simplex::{Simplex, Status};
use crate::budget::{Budget, Slice, Work};

/// Nodes deep in a stack larger than this give up their bases.
const MAX_BYTES: usize = 1 << 29;
const PIVOTS_PER_VISIT: usize = 64;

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

#[derive(Debug)]
pub(super) struct Node {
    relaxation: Simplex,
    pivots: usize,
    restarted: bool,
}

pub(super) enum Outcome {
    Closed,
    Cover(Vec<u32>),
    Unfinished(Box<Node>),
    Split(Box<Halves>),
}

impl Tree {
    pub(crate) fn new(root: Simplex, limit: usize) -> Self {
        let frontier = Frontier { open: vec![Node::new(root)], busy: 0, cover: None };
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
            Outcome::Closed => {}
            Outcome::Cover(cover) => self.cover = Some(cover),
            Outcome::Unfinished(node) => self.open.push(*node),
            Outcome::Split(mut halves) => {
                // The half with the lower bound is likelier to hold a cover, so it goes on top.
                halves.sort_by(|a, b| b.objective().total_cmp(&a.objective()));
                self.open.extend(halves.map(Node::new));
                let mut bytes = 0;
                for Node { relaxation, .. } in self.open.iter_mut().rev().skip(2) {
                    bytes += relaxation.bytes();
                    if bytes > MAX_BYTES {
                        *relaxation = relaxation.restarted();
                    }
                }
            }
        }
    }
}

impl Node {
    fn new(relaxation: Simplex) -> Self {
        Self { relaxation, pivots: 0, restarted: false }
    }

    fn visit(mut self, limit: usize, slice: &mut Slice<'_>) -> Outcome {
        let relaxation = &mut self.relaxation;
        let row_count = relaxation.matrix().rows.len();
        let status = relaxation.run(limit, PIVOTS_PER_VISIT, slice);
        self.pivots += PIVOTS_PER_VISIT;
        if status == Status::Paused && self.pivots < 100 * (row_count + PIVOTS_PER_VISIT) {
            return Outcome::Unfinished(Box::new(self));
        }
        let certificate = relaxation.certificate();
        slice.spend(relaxation.matrix().rows.size());
        if certificate.size() > limit {
            return Outcome::Closed;
        }
        for column in 0..relaxation.column_ids().len() {
            if certificate.excludes(column, limit) {
                relaxation.ban(column as u32);
            }
        }
        if (0..row_count as u32).any(|row| relaxation.allowed(row).next().is_none()) {
            return Outcome::Closed;
        }
        relaxation.compact();
        if status == Status::Optimal {
            let used: Vec<u32> = relaxation.amounts().map(|(column, _)| column).collect();
            if used.len() <= limit && relaxation.matrix().is_covered_by(&used) {
                return Outcome::Cover(pick(relaxation.column_ids(), &used));
            }
            if let Some(halves) = branching::split(relaxation, limit, slice) {
                return Outcome::Split(Box::new(halves));
            }
        }
        if !self.restarted {
            let fresh = Self { restarted: true, ..Self::new(relaxation.restarted()) };
            return Outcome::Unfinished(Box::new(fresh));
        }
        enumerate(relaxation, limit, slice)
    }
}

/// A step of plain enumeration, which keeps the search exact where the LP has failed twice.
pub(super) fn enumerate(node: &Simplex, limit: usize, slice: &mut Slice<'_>) -> Outcome {
    let rows = 0..node.matrix().rows.len() as u32;
    let only = |row: u32| node.allowed(row).next().filter(|_| node.allowed(row).count() == 1);
    let mut forced: Vec<u32> = rows.clone().filter_map(only).collect();
    forced.sort_unstable();
    forced.dedup();
    if forced.len() > limit {
        return Outcome::Closed;
    }
    let is_open = |&row: &u32| node.allowed(row).all(|column| !forced.contains(&column));
    match rows.filter(is_open).find_map(|row| node.allowed(row).next()) {
        Some(column) => Outcome::Split(Box::new(branching::halves(node, &[column], slice))),
        None => Outcome::Cover(pick(node.column_ids(), &forced)),
    }
}
