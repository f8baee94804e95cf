//! The storage behind `static_graph!`.

use crate::message::Message;
use crate::{Csr, Error, Graph};

/// The two arrays of a [`Csr`].
#[derive(Debug)]
pub struct Rows<const OFFSETS: usize, const EDGES: usize> {
    offsets: [u32; OFFSETS],
    targets: [u32; EDGES],
}

impl<const OFFSETS: usize, const EDGES: usize> Rows<OFFSETS, EDGES> {
    /// Builds the arrays in O(n + m) time. An invalid edge is a compile error.
    #[must_use]
    pub const fn of(edges: &[(u32, u32)]) -> Self {
        let (mut offsets, mut targets) = ([0; OFFSETS], [0; EDGES]);
        if let Err(error) = Csr::from_edges(OFFSETS - 1, edges, &mut offsets, &mut targets) {
            let message = Message::of_error(&error);
            if let Error::EndpointOutOfRange { edge, .. } = error {
                let (from, to) = edges[edge];
                message
                    .and("; that edge is (#, #)", &[from as usize, to as usize])
                    .fail();
            }
            message.fail();
        }
        Self { offsets, targets }
    }

    /// The graph of these arrays. It validates them in O(n + m) time.
    #[must_use]
    pub const fn graph(&self) -> Graph<'_> {
        match Csr::new(&self.offsets, &self.targets) {
            Ok(csr) => Graph::from_csr(csr),
            Err(error) => Message::of_error(&error).fail(),
        }
    }
}
