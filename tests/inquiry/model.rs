//! A brute-force transitive closure of the edges and answers, and an inquiry that is checked against it after every
//! step. The fuzz target also uses this file.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

use unitopsort::inquiry::{Aim, Fact, InquiryInner, Storage};
use unitopsort::{Error, growable};

/// What is known about an ordered pair, from the weakest relation to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    Unknown,
    AtMost,
    Less,
}

#[derive(Clone)]
pub struct TransitiveClosure {
    facts: Vec<Fact>,
    follows: Vec<Vec<Relation>>,
}

impl TransitiveClosure {
    pub fn new(vertices: usize, edges: &[(u32, u32)]) -> Self {
        let mut closure = Self {
            facts: Vec::new(),
            follows: vec![vec![Relation::Unknown; vertices]; vertices],
        };
        (0..vertices).for_each(|v| closure.follows[v][v] = Relation::AtMost);
        for &(from, to) in edges {
            closure.add(Fact::Edge(from as usize, to as usize));
        }
        closure
    }

    fn add(&mut self, fact: Fact) {
        self.facts.push(fact);
        match fact {
            Fact::Less(a, b) => self.link(a, b, Relation::Less),
            Fact::Equal(a, b) => {
                self.facts.push(Fact::Equal(b, a));
                self.link(a, b, Relation::AtMost);
                self.link(b, a, Relation::AtMost);
            }
            edge => self.link(edge.vertices().0, edge.vertices().1, Relation::AtMost),
        }
    }

    fn link(&mut self, a: usize, b: usize, how: Relation) {
        let from_b = self.follows[b].clone();
        for row in &mut self.follows {
            let to_a = row[a];
            for (cell, &onwards) in row.iter_mut().zip(&from_b) {
                if to_a.min(onwards) != Relation::Unknown {
                    *cell = how.max(to_a).max(onwards).max(*cell);
                }
            }
        }
    }

    fn len(&self) -> usize {
        self.follows.len()
    }

    pub fn at_most(&self, a: usize, b: usize) -> bool {
        self.follows[a][b] != Relation::Unknown
    }

    fn relates(&self, a: usize, b: usize) -> bool {
        self.at_most(a, b) || self.at_most(b, a)
    }

    fn is_consistent(&self) -> bool {
        (0..self.len()).all(|v| self.follows[v][v] != Relation::Less)
    }

    /// The fewest facts that lead from `from` to `to`.
    fn distance(&self, from: usize, to: usize) -> usize {
        let mut distances = vec![self.len(); self.len()];
        distances[from] = 0;
        for _ in 0..self.len() {
            for (a, b) in self.facts.iter().map(|fact| fact.vertices()) {
                distances[b] = distances[b].min(distances[a] + 1);
            }
        }
        distances[to]
    }
}

pub struct Checked<S: Storage> {
    pub inquiry: InquiryInner<S>,
    closure: TransitiveClosure,
    aim: Aim,
    /// The postponed pairs, each with its smaller index first. Their order may have become known since.
    postponed: BTreeSet<(usize, usize)>,
}

impl<S: Storage> Checked<S> {
    /// Checks the outcome of making an inquiry from `edges`, which are in range.
    pub fn new(
        made: Result<InquiryInner<S>, Error>,
        vertices: usize,
        edges: &[(u32, u32)],
    ) -> Option<Self> {
        let closure = TransitiveClosure::new(vertices, edges);
        let is_on_cycle = |vertex: usize| {
            let mut out = edges.iter().filter(|edge| edge.0 as usize == vertex);
            out.any(|edge| closure.at_most(edge.1 as usize, vertex))
        };
        match made {
            Err(Error::Cycle { vertex }) => assert!(is_on_cycle(vertex)),
            Err(error) => panic!("{error}"),
            Ok(_) => assert!(!(0..vertices).any(is_on_cycle)),
        }
        let mut checked = Self {
            inquiry: made.ok()?,
            closure,
            aim: Aim::All,
            postponed: BTreeSet::new(),
        };
        checked.check();
        Some(checked)
    }

    pub fn set_aim(&mut self, aim: Aim) {
        self.aim = aim;
        self.inquiry.set_aim(aim);
        self.check();
    }

    pub fn postpone(&mut self, a: usize, b: usize) {
        self.postponed.insert((a.min(b), a.max(b)));
        assert_eq!(self.inquiry.postpone(a, b), Ok(()));
        self.check();
    }

    pub fn retry_postponed(&mut self) {
        self.postponed.clear();
        self.inquiry.retry_postponed();
        self.check();
    }

    /// Gives any answer about two vertices in range. Returns whether it was accepted.
    pub fn answer(&mut self, a: usize, b: usize, ordering: Ordering) -> bool {
        let mut extended = self.closure.clone();
        extended.add(match ordering {
            Less => Fact::Less(a, b),
            Equal => Fact::Equal(a, b),
            Greater => Fact::Less(b, a),
        });
        let before = self.observable_state();
        let outcome = self.inquiry.answer(a, b, ordering);
        if !extended.is_consistent() {
            assert_eq!(outcome, Err(Error::ContradictoryAnswer { a, b }));
            self.check_contradiction(a, b, ordering);
            assert_eq!(self.observable_state(), before);
            return false;
        }
        assert_eq!(outcome, Ok(()));
        assert_eq!(self.inquiry.last_contradiction().count(), 0);
        if extended.follows == self.closure.follows {
            assert_eq!(
                self.inquiry.next_pair(),
                before.0,
                "the answer added no information"
            );
        }
        self.closure = extended;
        self.check();
        true
    }

    fn observable_state(
        &mut self,
    ) -> (
        Option<(usize, usize)>,
        impl PartialEq + std::fmt::Debug + use<S>,
    ) {
        let inquiry = &mut self.inquiry;
        let rest = (
            Vec::from_iter(inquiry.iter()),
            Vec::from_iter(inquiry.edges()),
            Vec::from_iter(inquiry.ties()),
        );
        (inquiry.next_pair(), rest)
    }

    fn check_contradiction(&self, a: usize, b: usize, ordering: Ordering) {
        let (low, high) = match ordering {
            Less => (b, a),
            Equal if self.closure.at_most(b, a) => (b, a),
            _ => (a, b),
        };
        let chain = Vec::from_iter(self.inquiry.last_contradiction());
        let end = chain.iter().fold(low, |at, fact| {
            assert!(self.closure.facts.contains(fact), "{fact:?} was not given");
            assert_eq!(fact.vertices().0, at);
            fact.vertices().1
        });
        assert_eq!(end, high);
        match ordering {
            Equal => assert!(chain.iter().any(|fact| matches!(fact, Fact::Less(..)))),
            _ => assert_eq!(chain.len(), self.closure.distance(low, high)),
        }
    }

    fn check(&mut self) {
        self.check_order();
        self.check_question();
        self.check_saved_edges();
    }

    fn check_order(&self) {
        let (closure, order) = (&self.closure, Vec::from_iter(self.inquiry.iter()));
        assert_eq!(order.len(), closure.len());
        let rank = |vertex| order.iter().position(|&v| v == vertex).unwrap();
        let ranks = Vec::from_iter((0..order.len()).map(rank));
        let mut all_upward = true;
        for fact in &closure.facts {
            if let &(Fact::Edge(a, b) | Fact::Less(a, b)) = fact {
                assert!(ranks[a] < ranks[b], "{fact:?} is reversed");
                all_upward &= a < b || matches!(fact, Fact::Less(..));
            }
        }
        for (rank, &a) in order.iter().enumerate() {
            assert_eq!(self.inquiry.get(rank), Some(a));
            for &b in &order[rank + 1..] {
                assert!(closure.at_most(a, b) || !closure.at_most(b, a));
            }
        }
        let neighbours = order.windows(2).map(|pair| (pair[0], pair[1]));
        let ties = neighbours.filter(|&(a, b)| closure.at_most(b, a));
        assert!(self.inquiry.ties().eq(ties));
        assert!(!all_upward || self.inquiry.ties().all(|(a, b)| a < b));
    }

    fn check_question(&mut self) {
        let (closure, n) = (&self.closure, self.closure.len());
        let wanted = match self.aim {
            Aim::Smallest(k) => 0..k.min(n),
            Aim::Largest(k) => n - k.min(n)..n,
            Aim::Median => n / 2..n.min(n / 2 + 1),
            _ => 0..n,
        };
        let mut wanted_vertices = self.inquiry.iter().take(wanted.end).skip(wanted.start);
        let is_reached = wanted_vertices.all(|a| (0..n).all(|b| closure.relates(a, b)));
        drop(wanted_vertices);
        let pair = self.inquiry.next_pair();
        let is_open = |&(a, b): &(usize, usize)| !closure.relates(a, b);
        let postponed = self.postponed.iter().copied().filter(is_open);
        assert!(self.inquiry.postponed().eq(postponed));
        // A pair can help if one of its vertices can still take a wanted rank.
        let is_relevant = |a: usize| {
            let below = (0..n).filter(|&b| !closure.at_most(a, b) && closure.at_most(b, a));
            let above = (0..n).filter(|&b| closure.at_most(a, b) && !closure.at_most(b, a));
            below.count() < wanted.end && wanted.start < n - above.count()
        };
        let may_ask = |a: usize, b: usize| {
            is_open(&(a, b)) && !self.postponed.contains(&(a.min(b), a.max(b)))
        };
        let has_question = (0..n).any(|a| is_relevant(a) && (0..n).any(|b| may_ask(a, b)));
        assert_eq!(pair.is_some(), has_question && !is_reached);
        assert_eq!(self.inquiry.questions_left() == 0, is_reached);
        assert!(pair.is_none_or(|(a, b)| may_ask(a, b)));
        assert_eq!(self.inquiry.next_pair(), pair);
    }

    /// Checks that the saved edges are true, lose no relation and are all necessary. With the ties, they must restore
    /// the inquiry.
    fn check_saved_edges(&mut self) {
        let (closure, n) = (&self.closure, self.closure.len());
        let edges = Vec::from_iter(self.inquiry.edges());
        assert!(edges.len() <= closure.facts.len());
        let saved = TransitiveClosure::new(n, &edges);
        for (a, b) in (0..n).flat_map(|a| (0..n).map(move |b| (a, b))) {
            assert_eq!(saved.relates(a, b), closure.relates(a, b));
            assert!(!saved.at_most(a, b) || closure.at_most(a, b));
        }
        for (a, b) in edges.iter().map(|&(a, b)| (a as usize, b as usize)) {
            let on_paths = (0..n).filter(|&v| saved.at_most(a, v) && saved.at_most(v, b));
            assert_eq!(on_paths.count(), 2);
        }
        let mut resumed = growable::Inquiry::from_edges(n, &edges).unwrap();
        for (a, b) in self.inquiry.ties() {
            resumed.answer(a, b, Equal).unwrap();
        }
        for (a, b) in self.inquiry.postponed() {
            resumed.postpone(a, b).unwrap();
        }
        resumed.set_aim(self.aim);
        assert!(resumed.iter().eq(self.inquiry.iter()));
        assert_eq!(resumed.next_pair(), self.inquiry.next_pair());
    }
}
