//! The source of every random decision: a string of bytes, in which a smaller byte means a simpler piece.

pub(super) struct Generator<'a> {
    bytes: std::slice::Iter<'a, u8>,
    /// Which of `x`, `y`, `z`, `G.a` and `G.b` this script uses.
    in_play: [bool; 5],
    /// Whether it may use what few rules allow.
    pub raises: bool,
    pub calls_adversary: bool,
}

/// Where a piece stands, which decides the variables that it may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Main,
    One,
    Two,
    Post,
    Globals,
    Callee,
    Argument,
    Result,
}

impl<'a> Generator<'a> {
    pub fn new(bytes: &'a [u8]) -> Generator<'a> {
        let mut generator =
            Generator { bytes: bytes.iter(), in_play: [true; 5], raises: false, calls_adversary: false };
        generator.in_play = [true, generator.chance(70), generator.chance(30), true, generator.chance(50)];
        (generator.raises, generator.calls_adversary) = (generator.chance(20), generator.chance(30));
        generator
    }

    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.bytes.next().copied().unwrap_or(0)) * count / 256
    }

    /// How many of the bytes remain.
    pub fn unused(&self) -> usize {
        self.bytes.len()
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) >= 100 - percent
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    pub fn variables(&self, place: Place) -> Vec<String> {
        let names = match place {
            Place::Main | Place::One | Place::Two => ["x", "y", "z", "G.a", "G.b"],
            Place::Post => ["res.`1", "res.`2", "res.`3", "G.a", "G.b"],
            Place::Globals => ["", "", "", "G.a", "G.b"],
            Place::Callee => ["x", "y", "", "G.a", "G.b"],
            Place::Argument => ["x", "", "", "G.a", "G.b"],
            Place::Result => ["res", "", "", "G.a", "G.b"],
        };
        let used = names.into_iter().zip(self.in_play).filter(|(name, used)| *used && !name.is_empty());
        used.map(|(name, _)| match place {
            Place::One => in_memory(name, 1),
            Place::Two => in_memory(name, 2),
            _ => name.to_owned(),
        })
        .collect()
    }

    pub fn variable(&mut self, place: Place) -> String {
        self.pick(&self.variables(place))
    }
}

pub(super) fn in_memory(variable: &str, memory: u8) -> String {
    if variable.contains('`') {
        format!("({variable}){{{memory}}}")
    } else {
        format!("{variable}{{{memory}}}")
    }
}
