//! Plans that are made at compile time, and the errors that fail the build.

use super::fixed::{Plan, with_csr};
use crate::Error;
use crate::graph::{Graph, Shape, sort_depth_first};
use crate::message::Message;
use crate::storage::FIXED_LIMIT;

/// Declares `static` plans that are built at compile time, and so lie in flash.
///
/// Each initializer is a `Result`, as from [`Plan::from_edges`] or [`Plan::from_graph`]. The macro also lifts the
/// compiler's limit on how long a constant may take to evaluate, which a plan of tens of thousands of vertices can reach.
///
/// ```
/// use unitopsort::{Graph, Plan, static_plan};
///
/// static_plan! {
///     /// Three sensors' readings, each in order.
///     pub static STREAMS: Plan<96> = Plan::from_graph(&Graph::runs(&[32; 3]));
///     static DIAMOND: Plan<4> = Plan::from_edges(4, &[(0, 1), (0, 2), (1, 3), (2, 3)]);
/// }
/// assert_eq!(STREAMS.len(), 96);
/// ```
///
/// An error fails the build, and gives its numbers: the `N` that is needed, the edge that is out of range, or, as here,
/// `the graph has a cycle: 0 -> 1 -> 0`.
///
/// ```compile_fail,E0080
/// use unitopsort::{Plan, static_plan};
///
/// static_plan! {
///     static PLAN: Plan<2> = Plan::from_edges(2, &[(0, 1), (1, 0)]);
/// }
/// ```
///
/// To list a cycle the macro has to see the graph, so that takes initializers that call `Plan`'s two functions
/// directly. With any other expression it names one vertex of the cycle.
#[macro_export]
macro_rules! static_plan {
    ($(
        $(#[$attribute:meta])* $visibility:vis static $name:ident: $plan:ty =
            $($segment:ident $(::<$($generic:tt),+>)?)::+ ($($argument:tt)*);
    )+) => {$(
        $(#[$attribute])*
        #[allow(long_running_const_eval)]
        $visibility static $name: $plan = match $($segment $(::<$($generic),+>)?)::+ ($($argument)*) {
            ::core::result::Result::Ok(plan) => plan,
            ::core::result::Result::Err(error) => $crate::__refuse_plan!(error, $($segment)+ ($($argument)*)),
        };
    )+};
    ($($(#[$attribute:meta])* $visibility:vis static $name:ident: $plan:ty = $result:expr;)+) => {$(
        $(#[$attribute])*
        #[allow(long_running_const_eval)]
        $visibility static $name: $plan = match $result {
            ::core::result::Result::Ok(plan) => plan,
            ::core::result::Result::Err(error) => $crate::__refuse::plan(&error),
        };
    )+};
}

/// Picks the fullest explanation that the initializer's path and arguments allow.
#[doc(hidden)]
#[macro_export]
macro_rules! __refuse_plan {
    ($error:ident, Plan from_graph ($($argument:tt)*)) => {
        $crate::__refuse::graph(&$error, $($argument)*)
    };
    ($error:ident, Plan from_edges ($($argument:tt)*)) => {
        $crate::__refuse::edges(&$error, $($argument)*)
    };
    ($error:ident, $module:ident $($rest:tt)+) => {
        $crate::__refuse_plan!($error, $($rest)+)
    };
    ($error:ident, $arguments:tt) => {
        $crate::__refuse::plan(&$error)
    };
}

/// What the macros call to fail the build. Each function panics; its result only lets the compiler infer `N`.
pub mod refuse {
    use super::*;

    /// For a graph that is not at hand.
    pub const fn plan(error: &Error) -> ! {
        explain(error).fail()
    }

    /// For a graph that [`Plan::from_graph`] refused.
    pub const fn graph<const N: usize>(error: &Error, graph: &Graph<'_>) -> Plan<N> {
        explain_graph::<N>(error, graph).fail()
    }

    /// For edges that [`Plan::from_edges`] refused.
    pub const fn edges<const N: usize, const M: usize>(
        error: &Error,
        vertices: usize,
        edges: &[(u32, u32); M],
    ) -> Plan<N> {
        explain_edges::<N, M>(error, vertices, edges).fail()
    }
}

const fn explain(error: &Error) -> Message {
    let message = Message::of_error(error);
    match *error {
        Error::TooManyVertices { vertices, .. } if vertices <= FIXED_LIMIT => {
            message.and("; it needs a `Plan<#>`", &[vertices])
        }
        Error::TooManyVertices { .. } => {
            message.and("; no fixed plan holds more than #", &[FIXED_LIMIT])
        }
        _ => message,
    }
}

/// Lists the cycle, if that is the error. The graph then has at most `N` vertices.
pub(crate) const fn explain_graph<const N: usize>(error: &Error, graph: &Graph<'_>) -> Message {
    if let (Error::Cycle { .. }, Shape::Csr(csr)) = (error, graph.shape())
        && let Err(cycle) = sort_depth_first::<N>(&csr, graph.is_reversed())
    {
        return cycle;
    }
    explain(error)
}

const fn explain_edges<const N: usize, const M: usize>(
    error: &Error,
    vertices: usize,
    edges: &[(u32, u32); M],
) -> Message {
    match *error {
        Error::Cycle { .. } => with_csr!(N, M, vertices, edges, |graph| explain_graph::<N>(
            error, graph
        )),
        Error::EndpointOutOfRange { edge, .. } => {
            let (from, to) = edges[edge];
            explain(error).and("; that edge is (#, #)", &[from as usize, to as usize])
        }
        _ => explain(error),
    }
}
