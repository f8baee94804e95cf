//! What is known, as few edges and ties.

use super::Known;

impl<'a> Known<'a> {
    /// The classes, by expected place.
    fn classes(self) -> impl Iterator<Item = &'a [u16]> + Clone + use<'a> {
        let mut rest = self.order;
        core::iter::from_fn(move || {
            let tied = self.standing((*rest.first()?).into()).tied;
            let (class, later) = rest.split_at_checked(tied.into())?;
            rest = later;
            Some(class)
        })
    }

    /// Each vertex with the next one of its class.
    pub fn ties(self) -> impl Iterator<Item = (u16, u16)> + Clone + use<'a> {
        let class = move |vertex: u16| self.standing(vertex.into()).class;
        let neighbours = self.order.iter().zip(self.order.iter().skip(1));
        neighbours
            .map(|(&a, &b)| (a, b))
            .filter(move |&(a, b)| class(a) == class(b))
    }

    /// The fewest edges that relate every related pair as `order` has it: a path through each class, and an edge from
    /// its end to the start of each class that is directly above.
    pub fn edges(self) -> impl Iterator<Item = (u16, u16)> + Clone + use<'a> {
        let mut later = self.classes();
        let steps = self.classes().flat_map(move |low| {
            later.next();
            let highs = later.clone();
            highs.filter_map(move |high| self.direct_step(low, high))
        });
        self.ties().chain(steps)
    }

    /// The edge from one class to a later one, if that is above it with nothing between.
    fn direct_step(&self, low: &[u16], high: &[u16]) -> Option<(u16, u16)> {
        let (&from, &to) = (low.last()?, high.first()?);
        // Such a step follows from no other, so it was told. That is the cheaper test, but a postponed pair passes it too.
        let is_told = |&a: &u16| high.iter().any(|&b| self.told.has(a.into(), b.into()));
        let is_direct = low.iter().any(is_told)
            && self.related.has(from.into(), to.into())
            && self.between(from.into(), to.into()) == 0;
        is_direct.then_some((from, to))
    }
}
