use cwn_geom::{Point, Rect};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// The part of a box that is nearer to one center, or to one object, than to any other.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cell {
    /// Its corners, counter-clockwise. There are none if the center serves no part of the box.
    pub ring: Vec<Point>,
    /// The centers whose cells share an edge with it, in the order of those edges.
    pub neighbours: Vec<usize>,
}

/// The Voronoi cell of each of the `centers`, cut to `bounds`, in O(k log k) time.
///
/// Of centers at one place, the first gets the cell. One that is not finite gets none.
///
/// ```
/// use cwn_geom::{Point, Rect};
///
/// let bounds = Rect::around([Point::new(0.0, 0.0), Point::new(8.0, 2.0)]);
/// let cells = cwn_voronoi::cells(&[Point::new(1.0, 1.0), Point::new(5.0, 1.0)], bounds);
/// assert_eq!(Rect::around(cells[0].ring.clone()).max, Point::new(3.0, 2.0));
/// assert_eq!(cells[0].neighbours, [1]);
/// ```
pub fn cells(centers: &[Point], bounds: Rect) -> Vec<Cell> {
    let mut cells: Vec<Cell> = vec![Cell::default(); centers.len()];
    let Some(mesh) = triangulate(centers, bounds) else { return cells };
    let Rect { min, max } = bounds;
    let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
    for vertex in mesh.vertices() {
        let Some(center) = vertex.data().center else { continue };
        let rivals = vertex.out_edges().filter_map(|edge| edge.to().data().center);
        let whole: Vec<Corner> = corners.iter().map(|&at| Corner { at, onward: None }).collect();
        let ring = rivals.fold(whole, |ring, rival| {
            let (own, other) = (centers[center], centers[rival]);
            cut(&ring, own.lerp(other, 0.5), other - own, Some(rival))
        });
        cells[center] = Cell::within(&ring);
    }
    cells
}

struct Vertex {
    position: Point2<f64>,
    center: Option<usize>,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

/// Scaled into the range that `spade` takes. Four far corners, which own nothing within the bounds,
/// keep it from its quadratic case of collinear points.
fn triangulate(centers: &[Point], bounds: Rect) -> Option<DelaunayTriangulation<Vertex>> {
    let finite = || centers.iter().zip(0..).filter(|(it, _)| (it.x + it.y).is_finite());
    let all = bounds.union(Rect::around(finite().map(|(&center, _)| center)));
    let size = all.size().x.max(all.size().y);
    if !(bounds.size().x > 0.0 && bounds.size().y > 0.0 && size.is_normal()) {
        return None;
    }
    let vertex = |(&center, index): (&Point, usize)| {
        let Point { x, y } = (center - all.middle()) * size.recip();
        // Adding zero turns −0 into 0, so that equal places sort together.
        let Point2 { x, y } = spade::mitigate_underflow(Point2::new(x, y));
        Vertex { position: Point2::new(x + 0.0, y + 0.0), center: Some(index) }
    };
    let mut vertices: Vec<Vertex> = finite().map(vertex).collect();
    vertices.sort_by(|Vertex { position: a, .. }, Vertex { position: b, .. }| {
        a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y))
    });
    vertices.dedup_by_key(|vertex| vertex.position);
    let far = [(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0), (-4.0, 4.0)];
    vertices.extend(far.map(|position| Vertex { position: position.into(), center: None }));
    DelaunayTriangulation::bulk_load(vertices).ok()
}

#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) at: Point,
    /// The center across the edge that leaves this corner.
    pub(crate) onward: Option<usize>,
}

impl Cell {
    pub(crate) fn within(ring: &[Corner]) -> Self {
        let ring = if ring.len() >= 3 { ring } else { &[] };
        let mut sides: Vec<Option<usize>> = ring.iter().map(|corner| corner.onward).collect();
        sides.dedup();
        Self {
            ring: ring.iter().map(|corner| corner.at).collect(),
            neighbours: sides.into_iter().flatten().collect(),
        }
    }
}

/// The part of a ring behind the line through `middle`, which must be in one piece. The `rival` lies
/// across that line.
pub(crate) fn cut(
    ring: &[Corner],
    middle: Point,
    normal: Point,
    rival: Option<usize>,
) -> Vec<Corner> {
    let mut kept: Vec<Corner> = Vec::with_capacity(ring.len() + 1);
    for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let [here, there] = [from, to].map(|corner| (corner.at - middle).dot(normal));
        if here <= 0.0 {
            let leaves = here == 0.0 && there > 0.0;
            kept.push(Corner { at: from.at, onward: if leaves { rival } else { from.onward } });
        }
        if here.min(there) < 0.0 && here.max(there) > 0.0 {
            let onward = if here < 0.0 { rival } else { from.onward };
            let at = from.at.lerp(to.at, here / (here - there));
            // From a corner far away, the crossing would miss the line.
            let miss = (at - middle).dot(normal) / normal.dot(normal);
            kept.push(Corner { at: if rival.is_some() { at } else { at - normal * miss }, onward });
        }
    }
    kept
}
