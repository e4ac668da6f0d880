//! The *ball* of an object: the vertices that reach it within some radius. Balls are kept for later questions.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::field::Fields;
use super::graph::Spot;

/// A ball is this much larger than it is asked for, as the next radius may be.
const SPARE: f64 = 1.06;
/// Beyond so many vertices in all, the balls that are not in use are dropped.
pub(super) const MOST_VERTICES: usize = 40_000_000;

pub(super) struct Ball {
    pub(super) radius: f64,
    /// In rising order.
    pub(super) vertices: Box<[u32]>,
    pub(super) distances: Box<[f64]>,
}

impl Ball {
    pub(super) fn new(spot: Spot, radius: f64, fields: &Fields<'_>) -> Self {
        fields.from(&[spot], |field| {
            field.settle_within(radius);
            let search = &field.search;
            let labelled = search.labelled().iter().copied();
            let mut vertices: Box<[u32]> =
                labelled.filter(|&it| search.distance(it) <= radius).collect();
            vertices.sort_unstable();
            let distances = vertices.iter().map(|&it| search.distance(it)).collect();
            Self { radius, distances, vertices }
        })
    }

    /// Infinite beyond the radius.
    #[inline]
    pub(super) fn at(&self, vertex: u32) -> f64 {
        self.vertices.binary_search(&vertex).map_or(f64::INFINITY, |at| self.distances[at])
    }

    /// Raises each of the `distances` to that of its vertex, or to the radius. The `vertices` are in
    /// rising order.
    pub(super) fn raise(&self, vertices: &[u32], distances: &mut [f64]) {
        let mut at = self.vertices.partition_point(|it| Some(it) < vertices.first());
        for (vertex, distance) in vertices.iter().zip(distances) {
            at += self.vertices[at..].iter().take_while(|&it| it < vertex).count();
            let is_held = self.vertices.get(at) == Some(vertex);
            *distance = distance.max(if is_held { self.distances[at] } else { self.radius });
        }
    }

    /// To its `object`. Beyond the radius it may be overstated.
    pub(super) fn distance(&self, object: &Spot, center: &Spot) -> f64 {
        center.reversed().by_ends(|vertex| self.at(vertex)).min(center.along_to(object))
    }
}

pub(super) struct Balls {
    by_object: Vec<Mutex<Option<Arc<Ball>>>>,
    /// Of the vertices that were added since the last clearing.
    count: AtomicUsize,
}

impl Balls {
    pub(super) fn new(objects: usize) -> Self {
        let by_object = (0..objects).map(|_| Mutex::default()).collect();
        Self { by_object, count: AtomicUsize::new(0) }
    }

    pub(super) fn known(&self, object: u32) -> MutexGuard<'_, Option<Arc<Ball>>> {
        self.by_object[object as usize].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Of at least this radius. The `fields` must run toward the centers.
    pub(super) fn of(
        &self,
        object: u32,
        spot: Spot,
        radius: f64,
        fields: &Fields<'_>,
    ) -> Arc<Ball> {
        if let Some(ball) = self.known(object).as_ref().filter(|it| it.radius >= radius) {
            return ball.clone();
        }
        let ball = Arc::new(Ball::new(spot, SPARE * radius, fields));
        if self.count.fetch_add(ball.vertices.len(), Relaxed) > MOST_VERTICES {
            self.count.store(0, Relaxed);
            (0..self.by_object.len() as u32)
                .for_each(|other| _ = self.known(other).take_if(|it| Arc::strong_count(it) == 1));
        }
        *self.known(object) = Some(ball.clone());
        ball
    }
}
