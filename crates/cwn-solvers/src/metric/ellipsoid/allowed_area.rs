//! The lines and areas of the ellipsoid where centers may stand.

use cwn_geom::ellipsoid::{GroundObject, GroundObjects, Vector, chord};

use crate::metric::kd_tree::{Coordinates, Entry, KdTree};

impl Coordinates for Vector {
    #[inline(always)]
    fn dimension(&self) -> usize {
        3
    }

    #[inline(always)]
    fn along(&self, axis: usize) -> f64 {
        [self.x, self.y, self.z][axis]
    }
}

pub(crate) struct AllowedArea {
    objects: GroundObjects,
    tree: KdTree,
}

impl AllowedArea {
    /// `None` if there are no objects.
    pub(crate) fn new(objects: GroundObjects) -> Option<Self> {
        let entry = |at: usize| {
            let (middle, inner, outer) = objects.object(at).envelope();
            Entry { object: at as u32, middle, inner, outer }
        };
        let tree =
            (!objects.is_empty()).then(|| KdTree::new((0..objects.len()).map(entry).collect()))?;
        Some(Self { objects, tree })
    }

    /// The least that `measure` gives any of its objects: a point of it, and a distance that is at
    /// least that from `middle` less `outer`.
    fn least(
        &self,
        middle: Vector,
        outer: f64,
        measure: impl Fn(GroundObject<'_>) -> (Vector, f64),
    ) -> (Vector, f64) {
        let (first, mut rivals) = (self.tree.nearest_to(&middle), Vec::new());
        let mut best = measure(self.objects.object(first as usize));
        if best.1 > 0.0 {
            self.tree.within(&middle, best.1 + outer, 0, |slot, _| {
                let Entry { object, middle: theirs, outer, .. } = self.tree.entry(slot);
                rivals.push((chord::arc_at_least(middle.apart_sq(&theirs).sqrt()) - outer, object));
            });
        }
        rivals.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (at_least, rival) in rivals.into_iter().filter(|it| it.1 != first) {
            let object = self.objects.object(rival as usize);
            if best.1 > (at_least - outer).max(0.0)
                && object.distance_between(middle)[0] - outer < best.1
            {
                best = std::cmp::min_by(best, measure(object), |a, b| a.1.total_cmp(&b.1));
            }
        }
        best
    }

    /// Its point nearest to `place`, and that distance.
    pub(super) fn nearest(&self, place: Vector) -> (Vector, f64) {
        self.least(place, 0.0, |object| {
            let point = object.nearest_point(place);
            (point, point.geodesic_to(place))
        })
    }

    /// Its point nearest to the object, and a lower bound on that distance.
    pub(super) fn approach(&self, object: GroundObject<'_>) -> (Vector, f64) {
        let (middle, _, outer) = object.envelope();
        self.least(middle, outer, |ours| ours.approach(object))
    }
}
