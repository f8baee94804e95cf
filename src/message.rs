//! Builds the text of compile errors that contain numbers. A constant can panic with a string, but cannot format one.

use crate::Error;

/// The bytes in a message. It is enough for a cycle of [`MAX_LISTED_VERTICES`].
const CAPACITY: usize = 768;
/// A message lists at most this many vertices of a cycle, and gives the number of the others.
const MAX_LISTED_VERTICES: usize = 64;

/// The text of a compile error. Use it only in constants: at run time it would put its whole capacity on the stack.
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    /// The text of `template`, with each `#` replaced by the next of `numbers`.
    pub(crate) const fn new(template: &str, numbers: &[usize]) -> Self {
        let empty = Self {
            bytes: [0; CAPACITY],
            len: 0,
        };
        empty.and(template, numbers)
    }

    /// The same text as the error's `Display`.
    pub(crate) const fn of_error(error: &Error) -> Self {
        let (template, numbers) = error.details();
        Self::new(error.summary(), &[]).and(template, &numbers)
    }

    /// Lists a cycle, in which each vertex has an edge to the next, and the last to the first.
    pub(crate) const fn of_cycle(cycle: &[u32]) -> Self {
        let mut message = Self::new("the graph has a cycle: ", &[]);
        let mut index = 0;
        while index < cycle.len() && index < MAX_LISTED_VERTICES {
            message = message.and("# -> ", &[cycle[index] as usize]);
            index += 1;
        }
        if index < cycle.len() {
            message = message.and("(# more) -> ", &[cycle.len() - index]);
        }
        match cycle {
            [first, ..] => message.and("#", &[*first as usize]),
            [] => message,
        }
    }

    /// Appends `template`, with each `#` replaced by the next of `numbers`.
    pub(crate) const fn and(mut self, template: &str, mut numbers: &[usize]) -> Self {
        let mut rest = template.as_bytes();
        while let [byte, later @ ..] = rest {
            rest = later;
            if let (b'#', [number, others @ ..]) = (*byte, numbers) {
                self.push_number(*number);
                numbers = others;
            } else {
                self.push(*byte);
            }
        }
        self
    }

    /// Stops the build with this message.
    pub(crate) const fn fail(&self) -> ! {
        panic!("{}", self.as_str())
    }

    pub(crate) const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "the message was cut inside a character",
        }
    }

    const fn push_number(&mut self, number: usize) {
        let mut unit = 1;
        while number / unit >= 10 {
            unit *= 10;
        }
        while unit > 0 {
            self.push(b'0' + (number / unit % 10) as u8);
            unit /= 10;
        }
    }

    const fn push(&mut self, byte: u8) {
        if self.len < CAPACITY {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }
}

#[cfg(all(test, not(target_os = "none")))]
mod tests {
    use std::string::ToString;
    use std::vec::Vec;

    use super::*;

    #[test]
    fn an_error_reads_as_it_displays() {
        for number in [0, 9, 10, 65_535, usize::MAX] {
            let error = Error::EndpointOutOfRange {
                edge: number,
                vertex: 100,
                vertices: 7,
            };
            assert_eq!(Message::of_error(&error).as_str(), error.to_string());
        }
    }

    #[test]
    fn a_cycle_is_listed_and_a_long_one_cut_short() {
        let listed = |cycle: &[u32]| Message::of_cycle(cycle).as_str().to_string();
        assert_eq!(listed(&[4]), "the graph has a cycle: 4 -> 4");
        assert_eq!(
            listed(&[0, 12, 3]),
            "the graph has a cycle: 0 -> 12 -> 3 -> 0"
        );
        let long: Vec<u32> = (60_000..65_000).collect();
        assert!(listed(&long).ends_with("60063 -> (4936 more) -> 60000"));
    }
}
