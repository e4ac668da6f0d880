//! Takes binary data apart. No count is believed unless the bytes for it are there.

/// The bytes that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Bytes<'a> {
    pub(super) rest: &'a [u8],
    pub(super) is_big_endian: bool,
}

impl<'a> Bytes<'a> {
    pub(super) fn little_endian(rest: &'a [u8]) -> Self {
        Self { rest, is_big_endian: false }
    }

    pub(super) fn big_endian(rest: &'a [u8]) -> Self {
        Self { rest, is_big_endian: true }
    }

    pub(super) fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    /// The bytes of a number, least significant first.
    pub(super) fn number<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes: [u8; N] = self.take(N)?.try_into().ok()?;
        if self.is_big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    pub(super) fn u8(&mut self) -> Option<u8> {
        self.number().map(u8::from_le_bytes)
    }

    pub(super) fn u16(&mut self) -> Option<usize> {
        self.number().map(u16::from_le_bytes).map(usize::from)
    }

    pub(super) fn u32(&mut self) -> Option<usize> {
        self.number().map(u32::from_le_bytes)?.try_into().ok()
    }

    pub(super) fn f64(&mut self) -> Option<f64> {
        self.number().map(f64::from_le_bytes)
    }

    /// A count of items that take at least `size` bytes each.
    pub(super) fn count(&mut self, size: usize) -> Option<usize> {
        self.u32().filter(|&count| count <= self.rest.len() / size)
    }
}
