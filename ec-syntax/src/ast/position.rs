//! Positions in programs, and patterns of statements.

use super::{Ident, QualifiedName};

/// `{1}` or `{2}`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// One statement of a block: `3`, `-1`, `^while{2} & +1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Position {
    pub anchor: Anchor,
    pub offset: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Anchor {
    /// The number as written; a negative one counts from the end. The tactic says where counting starts.
    Number(i64),
    /// `^if{n}`: the `n`th statement of that shape, by default the first.
    Matching(Shape, Option<i64>),
}

/// A kind of statement, with the variable that it must write.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    If,
    While,
    Match,
    Assign(Option<QualifiedName>),
    /// `^(x)<-`
    AssignTuple(Option<QualifiedName>),
    Sample(Option<QualifiedName>),
    Call(Option<QualifiedName>),
}

/// A block inside a compound statement.
#[derive(Clone, Debug, PartialEq)]
pub enum Branch {
    /// `.`: the `then` branch, or the body of a loop.
    Then,
    /// `?`
    Else,
    /// `#C.`
    Constructor(Ident),
}

/// The way into a nested block. Numbers count from 1.
pub type BlockPath = Vec<(Position, Branch)>;

/// A statement at any depth: `2.3?1`. Numbers count from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct CodePosition {
    pub path: BlockPath,
    pub position: Position,
}

/// A place between two statements of a block.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// `None` if neither `<` nor `>` is written.
    pub edge: Option<Edge>,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// `<`
    Before,
    /// `>`
    After,
}

/// Consecutive statements at any depth: a position, `[2..4]`, `1.:[2 +> 2]`. Numbers count from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct CodeRange {
    pub path: BlockPath,
    pub first: Position,
    pub end: RangeEnd,
}

/// Where a [`CodeRange`] ends.
#[derive(Clone, Debug, PartialEq)]
pub enum RangeEnd {
    /// With its first statement.
    First,
    /// With the statement at this position.
    At(Position),
    /// `[first - position]`, where the position is one among the statements after the first.
    Further(Position),
}

/// `{ ... }` in `replace`; `{|` and `|}` anchor the pattern to that end of the block.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockPattern {
    pub anchored_start: bool,
    pub anchored_end: bool,
    pub body: StatementPattern,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementPattern {
    /// `_`
    Any,
    Assign,
    Sample,
    Call,
    If(Option<Box<BlockPattern>>, Option<Box<BlockPattern>>),
    While(Option<Box<BlockPattern>>),
    /// `name`, or `pattern as name`
    Named(Ident, Option<Box<StatementPattern>>),
    Sequence(Vec<StatementPattern>),
    Choice(Vec<StatementPattern>),
    /// `! p`, `[1..3] ! p`, `? p`; a leading `~` turns `greedy` off.
    Repeat {
        min: usize,
        max: Option<usize>,
        greedy: bool,
        body: Box<StatementPattern>,
    },
}
