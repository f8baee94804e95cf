//! Lists the poset as the fewest edges, which is its transitive reduction, and as pairs of equal vertices.

use super::Poset;

impl<'a> Poset<'a> {
    /// The classes, in the expected order.
    fn classes(self) -> impl Iterator<Item = &'a [u16]> + Clone + use<'a> {
        let mut rest = self.order;
        core::iter::from_fn(move || {
            let class_len = self.state((*rest.first()?).into()).class_len;
            let (class, later) = rest.split_at_checked(class_len.into())?;
            rest = later;
            Some(class)
        })
    }

    /// Pairs each vertex with the next one of its class.
    pub fn ties(self) -> impl Iterator<Item = (u16, u16)> + Clone + use<'a> {
        let class = move |vertex: u16| self.state(vertex.into()).class;
        let neighbours = self.order.iter().zip(self.order.iter().skip(1));
        neighbours
            .map(|(&a, &b)| (a, b))
            .filter(move |&(a, b)| class(a) == class(b))
    }

    /// The fewest edges that connect every related pair, in the direction of the expected order. They are a path
    /// through each class, and an edge from the end of that path to the start of each class that is directly above it.
    pub fn edges(self) -> impl Iterator<Item = (u16, u16)> + Clone + use<'a> {
        let mut later = self.classes();
        let between_classes = self.classes().flat_map(move |low| {
            later.next();
            let highs = later.clone();
            highs.filter_map(move |high| self.direct_edge(low, high))
        });
        self.ties().chain(between_classes)
    }

    /// The edge from one class to a later one, if the later class is above it and no vertex is between them.
    fn direct_edge(&self, low: &[u16], high: &[u16]) -> Option<(u16, u16)> {
        let (&from, &to) = (low.last()?, high.first()?);
        // Such an edge cannot follow from other facts, so it must have been given. That test is the cheapest and goes
        // first, but a postponed pair also passes it.
        let is_given = |&a: &u16| high.iter().any(|&b| self.given.has(a.into(), b.into()));
        let is_direct = low.iter().any(is_given)
            && self.related.has(from.into(), to.into())
            && self.between(from.into(), to.into()) == 0;
        is_direct.then_some((from, to))
    }
}
