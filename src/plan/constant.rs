//! Plans that are made at compile time, and their compile errors.

use super::planner::last_cycle;
use super::{Plan, Planner};
use crate::Error;
use crate::graph::Graph;
use crate::message::Message;
use crate::storage::MAX_FIXED_VERTICES;

/// Declares `static` plans that are built at compile time. They lie in flash, and the firmware needs no planning code.
///
/// Each initializer is a `Result`, such as [`Plan::from_edges`] and [`Plan::from_graph`] return. The macro unwraps it.
/// It also removes the compiler's limit on the time to evaluate a constant, which a plan of tens of thousands of
/// vertices can exceed.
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
/// An error stops the build. The message gives the details: the `N` that is needed, the edge that is out of range, or
/// the cycle. For this example it is `the graph has a cycle: 0 -> 1 -> 0`.
///
/// ```compile_fail,E0080
/// use unitopsort::{Plan, static_plan};
///
/// static_plan! {
///     static PLAN: Plan<2> = Plan::from_edges(2, &[(0, 1), (1, 0)]);
/// }
/// ```
///
/// The macro can list a cycle only if it sees the graph, that is, if the initializer calls `Plan::from_edges` or
/// `Plan::from_graph` directly. For any other expression, the message names one vertex of the cycle.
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

/// Chooses the most detailed message that the initializer's path and arguments allow.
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

/// The functions that `static_plan!` calls to stop the build. Each one panics. Its return type only lets the compiler
/// infer `N`.
pub mod refuse {
    use super::*;

    /// Reports an error whose graph the macro cannot see.
    pub const fn plan(error: &Error) -> ! {
        explain(error).fail()
    }

    /// Reports an error of [`Plan::from_graph`].
    pub const fn graph<const N: usize>(error: &Error, graph: &Graph<'_>) -> Plan<N> {
        let mut planner = Planner::<N>::new();
        _ = planner.plan_into(graph, &mut Plan::<N>::new());
        explain_with(error, &planner).fail()
    }

    /// Reports an error of [`Plan::from_edges`].
    pub const fn edges<const N: usize>(
        error: &Error,
        vertices: usize,
        edges: &[(u32, u32)],
    ) -> Plan<N> {
        if let Error::EndpointOutOfRange { edge, .. } = *error {
            let (from, to) = edges[edge];
            explain(error)
                .and("; that edge is (#, #)", &[from as usize, to as usize])
                .fail()
        }
        let mut planner = Planner::<N>::new();
        _ = planner.plan_edges_on_stack(vertices, edges, &mut Plan::new());
        explain_with(error, &planner).fail()
    }
}

const fn explain(error: &Error) -> Message {
    let message = Message::of_error(error);
    match *error {
        Error::TooManyVertices { vertices, .. } if vertices <= MAX_FIXED_VERTICES => {
            message.and("; it needs a `Plan<#>`", &[vertices])
        }
        Error::TooManyVertices { .. } => {
            message.and("; no fixed plan holds more than #", &[MAX_FIXED_VERTICES])
        }
        _ => message,
    }
}

/// Lists the cycle, if `planner` has just found one.
const fn explain_with<const N: usize>(error: &Error, planner: &Planner<N>) -> Message {
    match last_cycle(planner.block.as_flattened()) {
        [] => explain(error),
        cycle => Message::of_cycle(cycle),
    }
}
