//! The macros. They only define constants, and forward calls to [`StaticSorter`](crate::StaticSorter).

/// Declares a *static sorter*: a type whose functions sort an array or find its median. They are right for any keys,
/// and quick for keys that agree with one constant [`Graph`](crate::Graph).
///
/// The graph may have up to 4,096 vertices. The method is chosen at compile time, and only its code is linked. The new
/// type has all the functions and constants of [`StaticSorter`](crate::StaticSorter), such as
/// [`sort`](crate::StaticSorter::sort), [`sort_checked`](crate::StaticSorter::sort_checked) and
/// [`median`](crate::StaticSorter::median). You do not need to import that trait. [The manual](crate::manual::slices)
/// has more.
///
/// ```
/// use unitopsort::{Graph, static_sorter};
///
/// static_sorter! {
///     /// Every row and every column ascends.
///     pub struct Window = Graph::grid(3, 3);
/// }
///
/// let mut pixels = [1, 2, 7, 3, 4, 8, 5, 6, 9];
/// assert_eq!(Window::median(&pixels), 5);
/// Window::sort(&mut pixels);
/// assert_eq!(pixels, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
/// ```
///
/// Attributes apply to the struct. A `#[cfg]` applies to the whole sorter, so you can declare a different sorter of the
/// same name for each board. To give the graph as a list of edges, use [`static_graph!`](crate::static_graph).
///
/// # Compile errors
///
/// The graph has a cycle:
///
/// ```compile_fail,E0080
/// unitopsort::static_sorter! { struct Cyclic = unitopsort::static_graph!(2, &[(0, 1), (1, 0)]); }
/// ```
///
/// The graph has too many vertices:
///
/// ```compile_fail,E0080
/// unitopsort::static_sorter! { struct TooLarge = unitopsort::Graph::jitter(4097, 4); }
/// ```
///
/// The array has the wrong length:
///
/// ```compile_fail,E0308
/// unitopsort::static_sorter! { struct Window = unitopsort::Graph::grid(3, 3); }
/// Window::sort(&mut [0; 8]);
/// ```
///
/// The rank is out of range:
///
/// ```compile_fail,E0080
/// unitopsort::static_sorter! { struct Window = unitopsort::Graph::grid(3, 3); }
/// let _ = Window::select_nth::<9, _>(&[0; 9]);
/// ```
#[macro_export]
macro_rules! static_sorter {
    ($($(#[$($attribute:tt)*])* $visibility:vis struct $name:ident = $graph:expr;)*) => {$(
        $(#[$($attribute)*])*
        $visibility struct $name;

        $crate::__under_cfg! { [$([$($attribute)*])*] [$crate::__implement_static_sorter! { $name = $graph }] }
    )*};
}

/// Keeps an item only if every `cfg` among some attributes holds, and ignores the other attributes.
#[doc(hidden)]
#[macro_export]
macro_rules! __under_cfg {
    ([] [$($item:tt)*]) => { $($item)* };
    ([[cfg $condition:tt] $($rest:tt)*] $item:tt) => {
        #[cfg $condition]
        $crate::__under_cfg! { [$($rest)*] $item }
    };
    ([[cfg_attr($condition:meta, cfg $inner:tt $(,)?)] $($rest:tt)*] $item:tt) => {
        #[cfg_attr($condition, cfg $inner)]
        $crate::__under_cfg! { [$($rest)*] $item }
    };
    // Each line of a doc comment is an attribute. Skipping eight at once keeps a long one within the recursion limit.
    (
        [[doc = $a:tt] [doc = $b:tt] [doc = $c:tt] [doc = $d:tt] [doc = $e:tt] [doc = $f:tt] [doc = $g:tt] [doc = $h:tt]
        $($rest:tt)*] $item:tt
    ) => {
        $crate::__under_cfg! { [$($rest)*] $item }
    };
    ([$other:tt $($rest:tt)*] $item:tt) => {
        $crate::__under_cfg! { [$($rest)*] $item }
    };
}

/// Implements `Sealed` for a struct, and gives it the items of `StaticSorter`.
#[doc(hidden)]
#[macro_export]
macro_rules! __implement_static_sorter {
    ($name:ident = $graph:expr) => {
        #[allow(dead_code, long_running_const_eval)]
        const _: () = {
            const __GRAPH: $crate::Graph<'static> = $graph;
            const __LEN: usize = $crate::slice::__private::vertex_count(&__GRAPH);
            const __LAYOUT: &$crate::slice::__private::Layout<__LEN> =
                &$crate::slice::__private::Layout::of(&__GRAPH);

            impl $crate::slice::__private::Sealed<__LEN> for $name {
                const SOURCE: $crate::Graph<'static> = __GRAPH;
                const LAYOUT: &'static $crate::slice::__private::Layout<__LEN> = __LAYOUT;
                const EDGE_TABLE: &'static [(u16, u16)] = &$crate::slice::__private::edge_table::<
                    { $crate::slice::__private::edge_count(&__GRAPH) },
                >(&__GRAPH);
            }

            impl $name {
                $crate::__forward_to_static_sorter!(__LEN);
            }
        };
    };
}

/// Defines inherent items that forward to `StaticSorter`. The first rule defines all of them, the second a list of
/// constants, and the third one function with its `_by` and `_by_key` forms.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_to_static_sorter {
    ($len:ident) => {
        $crate::__forward_to_static_sorter! {
            $len;
            const LEN: usize;
            const GRAPH: $crate::Graph<'static>;
            const EXCHANGES: ::core::option::Option<usize>;
            const MEDIAN_EXCHANGES: ::core::option::Option<usize>;
        }
        $crate::__forward_to_static_sorter! {
            $len; sort sort_by sort_by_key (items: &mut [T; $len]) -> ()
        }
        $crate::__forward_to_static_sorter! {
            $len; sort_unstable sort_unstable_by sort_unstable_by_key (items: &mut [T; $len]) -> ()
        }
        $crate::__forward_to_static_sorter! {
            $len; sort_checked sort_checked_by sort_checked_by_key (items: &mut [T; $len]) -> bool
        }
        $crate::__forward_to_static_sorter! {
            $len; sort_with_buffer sort_with_buffer_by sort_with_buffer_by_key
            (items: &mut [T; $len], buffer: &mut [T]) -> ()
        }
        $crate::__forward_to_static_sorter! {
            $len; #[must_use] median median_by median_by_key (items: &[T; $len]) -> T
        }
        $crate::__forward_to_static_sorter! {
            $len; #[must_use] select_nth select_nth_by select_nth_by_key <RANK> (items: &[T; $len]) -> T
        }
    };
    ($len:ident; $(const $name:ident: $type:ty;)*) => {$(
        #[doc = ::core::concat!("See `unitopsort::StaticSorter::", ::core::stringify!($name), "`.")]
        pub const $name: $type = <Self as $crate::StaticSorter<$len>>::$name;
    )*};
    (
        $len:ident; $(#[$attribute:meta])? $plain:ident $by:ident $by_key:ident $(<$rank:ident>)?
        ($($argument:ident: $type:ty),*) -> $result:ty
    ) => {
        #[doc = ::core::concat!("See `unitopsort::StaticSorter::", ::core::stringify!($plain), "`.")]
        #[inline(always)]
        $(#[$attribute])?
        pub fn $plain<$(const $rank: usize,)? T: ::core::marker::Copy + ::core::cmp::Ord>(
            $($argument: $type),*
        ) -> $result {
            <Self as $crate::StaticSorter<$len>>::$plain::<$($rank,)? T>($($argument),*)
        }

        #[doc = ::core::concat!("See `unitopsort::StaticSorter::", ::core::stringify!($by), "`.")]
        #[inline(always)]
        $(#[$attribute])?
        pub fn $by<$(const $rank: usize,)? T: ::core::marker::Copy>(
            $($argument: $type,)*
            compare_items: impl ::core::ops::FnMut(&T, &T) -> ::core::cmp::Ordering,
        ) -> $result {
            <Self as $crate::StaticSorter<$len>>::$by::<$($rank,)? T>($($argument,)* compare_items)
        }

        #[doc = ::core::concat!("See `unitopsort::StaticSorter::", ::core::stringify!($by_key), "`.")]
        #[inline(always)]
        $(#[$attribute])?
        pub fn $by_key<$(const $rank: usize,)? T: ::core::marker::Copy, K: ::core::cmp::Ord>(
            $($argument: $type,)*
            key: impl ::core::ops::FnMut(&T) -> K,
        ) -> $result {
            <Self as $crate::StaticSorter<$len>>::$by_key::<$($rank,)? T, K>($($argument,)* key)
        }
    };
}

/// Makes a constant [`Graph`](crate::Graph) from a number of vertices and a constant list of edges.
///
/// Each edge is a pair `(before, after)` of `u32` indices. It says that the item at `before` is not larger than the
/// item at `after`.
///
/// ```
/// use unitopsort::{static_graph, static_sorter};
///
/// // Item 3 is the smallest, and item 0 is not larger than item 2.
/// const EDGES: [(u32, u32); 3] = [(3, 0), (3, 1), (0, 2)];
/// static_sorter! { struct Levels = static_graph!(4, &EDGES); }
///
/// let mut levels = [20, 50, 30, 10];
/// Levels::sort(&mut levels);
/// assert_eq!(levels, [10, 20, 30, 50]);
/// ```
///
/// An index that is out of range is a compile error:
///
/// ```compile_fail,E0080
/// let graph = unitopsort::static_graph!(2, &[(0, 2)]);
/// ```
#[macro_export]
macro_rules! static_graph {
    ($vertices:expr, $edges:expr $(,)?) => {{
        const __EDGES: &[(u32, u32)] = $edges;
        const __VERTICES: usize = $vertices;
        #[allow(long_running_const_eval)]
        const __ROWS: &$crate::slice::__private::Rows<{ __VERTICES + 1 }, { __EDGES.len() }> =
            &$crate::slice::__private::Rows::of(__EDGES);
        #[allow(long_running_const_eval)]
        const __EDGE_GRAPH: $crate::Graph<'static> = __ROWS.graph();
        __EDGE_GRAPH
    }};
}
