//! The heights of vertices, which only matter to streets.
//!
//! Shapes are flat, and parsers lie deep in other libraries' visitors. So they note heights beside the way.

use std::cell::RefCell;

use cwn_geom::Point;

thread_local! {
    /// Those of the record that is being read, if any are wanted.
    static NOTED: RefCell<Option<Vec<(Point, f64)>>> = const { RefCell::new(None) };
}

/// Layers that `read` fills get their heights.
pub(crate) fn noting_heights<T>(read: impl FnOnce() -> T) -> T {
    NOTED.set(Some(Vec::new()));
    let contents = read();
    NOTED.set(None);
    contents
}

pub(super) fn note(vertex: Point, height: f64) {
    NOTED.with_borrow_mut(|noted| noted.iter_mut().for_each(|it| it.push((vertex, height))));
}

pub(super) fn take() -> Vec<(Point, f64)> {
    NOTED.with_borrow_mut(|noted| noted.as_mut().map(std::mem::take).unwrap_or_default())
}
