//! The macros. They only state constants, and forward to [`StaticSorter`](crate::StaticSorter).

/// Declares a sorter for arrays that agree with a constant [`Graph`](crate::Graph) of up to 4,096 items. The compiler
/// picks the method, and links only that. The sorter has the functions and constants of
/// [`StaticSorter`](crate::StaticSorter), which need not be imported.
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
/// Attributes go to the struct, and a `#[cfg]` covers the whole sorter, so each board may have its own under one name.
///
/// For a list of edges, see [`static_graph!`](crate::static_graph). A cycle is a compile error:
///
/// ```compile_fail,E0080
/// unitopsort::static_sorter! { struct Circle = unitopsort::static_graph!(2, &[(0, 1), (1, 0)]); }
/// ```
///
/// So are too many items:
///
/// ```compile_fail,E0080
/// unitopsort::static_sorter! { struct Wide = unitopsort::Graph::jitter(4097, 4); }
/// ```
///
/// So is an array of the wrong length:
///
/// ```compile_fail,E0308
/// unitopsort::static_sorter! { struct Window = unitopsort::Graph::grid(3, 3); }
/// Window::sort(&mut [0; 8]);
/// ```
///
/// And so is a rank out of range:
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

/// Makes a struct the sorter for a graph.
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

            impl $crate::slice::__private::Constants<__LEN> for $name {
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

/// Repeats items of `StaticSorter` as a sorter's own: all of them, some constants, or a function in its three forms.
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

/// A constant [`Graph`](crate::Graph) of that many vertices, from a constant list of `(before, after)` pairs of `u32`.
/// An endpoint out of range is a compile error.
///
/// ```
/// use unitopsort::{static_graph, static_sorter};
///
/// // Item 3 is the least, and item 0 is no greater than item 2.
/// const EDGES: [(u32, u32); 3] = [(3, 0), (3, 1), (0, 2)];
/// static_sorter! { struct Levels = static_graph!(4, &EDGES); }
///
/// let mut levels = [20, 50, 30, 10];
/// Levels::sort(&mut levels);
/// assert_eq!(levels, [10, 20, 30, 50]);
/// ```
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
