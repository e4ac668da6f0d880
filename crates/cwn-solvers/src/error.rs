/// Why a question cannot be put.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The list of objects is empty.
    #[error("there are no objects")]
    NoObjects,
    /// Zero centers were asked for.
    #[error("k must be at least 1")]
    NoCenters,
    /// The radius is negative, infinite or not a number.
    #[error("the radius {0:?} is not a finite number of at least 0")]
    Radius(f64),
    /// The gap is not at least 0 and below 1.
    #[error("the gap {0:?} is not at least 0 and below 1")]
    Gap(f64),
    /// All coordinates are so small that their products would underflow.
    #[error("no coordinate is larger than {0:?}; scale them up to at least 1e-50")]
    TooSmall(f64),
    /// A starting center is not a point with coordinates of at most 1e50.
    #[error("the starting center at position {0} is not a finite point")]
    Start(usize),
    /// The system refused to start the threads.
    #[error("cannot start the threads: {0}")]
    Threads(String),
}
