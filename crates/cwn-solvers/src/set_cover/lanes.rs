//! Sixteen numbers that vector instructions treat alike.

use fearless_simd::{Simd, SimdBase, f32x16};

pub(crate) const LANES: usize = 16;

/// As stored, whatever instructions the processor has.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [f32; LANES]);

impl Lanes {
    pub(crate) const fn all(value: f32) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub(crate) fn get<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub(crate) fn set<S: Simd>(&mut self, value: f32x16<S>) {
        value.store_array(&mut self.0);
    }
}

/// The positions of the set bits, in rising order.
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// Runs a function that is generic over [`Simd`] with the widest instructions there are. Only
/// correctly rounded operations are used, so all give the same bits.
macro_rules! vectorized {
    ($simd:pat => $call:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $call)
    };
}

pub(crate) use vectorized;
