//! Tools for writing straight-line code, which has no loop at any level of optimization.

/// A constant number, passed as a type. Stable Rust cannot compute a const generic argument from other generic
/// parameters, but it can compute an associated constant.
pub(crate) trait ConstUsize {
    const VALUE: usize;
}

/// The [`ConstUsize`] with the given value.
pub(crate) struct ConstValue<const VALUE: usize>;

impl<const VALUE: usize> ConstUsize for ConstValue<VALUE> {
    const VALUE: usize = VALUE;
}

/// Repeats `$body`, with the constant `$index` taking each of the values in turn.
macro_rules! unroll {
    ($index:ident in [$($value:literal)*] $body:block) => {
        $({
            #[allow(dead_code, reason = "some bodies only repeat")]
            const $index: usize = $value;
            $body
        })*
    };
    ($index:ident in ..4 $body:block) => {
        unroll!($index in [0 1 2 3] $body)
    };
    ($index:ident in ..8 $body:block) => {
        unroll!($index in [0 1 2 3 4 5 6 7] $body)
    };
    ($index:ident in ..16 $body:block) => {
        unroll!($index in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] $body)
    };
}
pub(super) use unroll;
