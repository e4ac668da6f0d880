//! Tests one point against many envelopes at once.

use cwn_geom::{Envelope, Point};
use fearless_simd::{Level, dispatch};

/// Envelopes to a batch, one for each bit of a mask.
pub(crate) const LANES: usize = 64;

/// Up to [`LANES`] envelopes grown by one radius, stored by field for vector instructions.
#[derive(Clone)]
pub(crate) struct Batch {
    x: [f64; LANES],
    y: [f64; LANES],
    surely_sq: [f64; LANES],
    maybe_sq: [f64; LANES],
}

/// The objects of a [`Batch`] that a point reaches, a bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Verdict {
    pub(crate) surely: u64,
    /// These need an exact test.
    pub(crate) undecided: u64,
}

impl Batch {
    pub(crate) fn new(envelopes: impl Iterator<Item = Envelope>, radius: f64) -> Self {
        let mut batch = Self {
            x: [0.0; LANES],
            y: [0.0; LANES],
            surely_sq: [-1.0; LANES],
            maybe_sq: [-1.0; LANES],
        };
        for (lane, envelope) in envelopes.enumerate() {
            let surely = radius + envelope.inner;
            (batch.x[lane], batch.y[lane]) = (envelope.middle.x, envelope.middle.y);
            batch.surely_sq[lane] = surely * surely.abs();
            batch.maybe_sq[lane] = (radius + envelope.outer).powi(2);
        }
        batch
    }
}

/// With the widest instructions there are. All give the same bits.
pub(crate) fn judge(batches: &[Batch], point: Point, verdicts: &mut [Verdict]) {
    dispatch!(Level::new(), _ => compare(batches, point, verdicts));
}

#[inline(always)]
fn compare(batches: &[Batch], point: Point, verdicts: &mut [Verdict]) {
    for (batch, verdict) in batches.iter().zip(verdicts) {
        let (mut surely, mut maybe) = (0_u64, 0_u64);
        for lane in 0..LANES {
            let (x, y) = (batch.x[lane] - point.x, batch.y[lane] - point.y);
            let distance_sq = x * x + y * y;
            surely |= u64::from(distance_sq <= batch.surely_sq[lane]) << lane;
            maybe |= u64::from(distance_sq <= batch.maybe_sq[lane]) << lane;
        }
        *verdict = Verdict { surely, undecided: maybe & !surely };
    }
}

/// The positions of the set bits, in rising order.
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}
