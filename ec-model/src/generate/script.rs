//! The strategies: scripts drawn afresh, and scripts that differ from a given one in one hole.

use std::ops::Range;
use std::sync::Arc;

use proptest::num::u8::BinarySearch;
use proptest::prelude::{Rng, Strategy};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use super::template::expand;

/// How many bytes decide a script.
const LENGTH: usize = 400;

/// An expansion of a template.
#[derive(Clone, Debug)]
pub struct Script {
    template: Arc<str>,
    bytes: Vec<u8>,
    expansion: Result<(String, Vec<Range<usize>>), String>,
}

/// The expansions of a template, which shrink towards the first alternatives and the shortest pieces.
pub fn scripts(template: &str) -> impl Strategy<Value = Script> + use<> {
    Draw { template: template.into(), like: None }
}

impl Script {
    /// The text. A hole of an unknown kind or place gives an error that names it.
    pub fn text(&self) -> Result<&str, &str> {
        self.expansion.as_ref().map(|(text, _)| text.as_str()).map_err(String::as_str)
    }

    /// The scripts in which one hole is drawn again. Where a rule's premises are true, they often stay so, while
    /// its conclusion may not: this is where a missing side condition shows.
    pub fn neighbours(&self) -> impl Strategy<Value = Script> + use<> {
        Draw { template: self.template.clone(), like: Some(self.clone()) }
    }

    fn new(template: &Arc<str>, bytes: Vec<u8>) -> Script {
        Script { template: template.clone(), expansion: expand(template, &bytes), bytes }
    }

    fn holes(&self) -> &[Range<usize>] {
        self.expansion.as_ref().map_or(&[], |(_, holes)| holes)
    }

    /// The bytes, with those of one hole replaced by as many of `fresh` as it then takes.
    fn redrawn(&self, choice: usize, fresh: &[u8]) -> Option<Vec<u8>> {
        let number = choice.checked_rem(self.holes().len())?;
        let old = &self.holes()[number];
        let trial = Script::new(&self.template, [&self.bytes[..old.start], fresh].concat());
        Some([&trial.bytes[..trial.holes().get(number)?.end], &self.bytes[old.end..]].concat())
    }
}

#[derive(Debug)]
struct Draw {
    template: Arc<str>,
    like: Option<Script>,
}

/// Shrinks the bytes in turn, from the first.
struct Shrink {
    template: Arc<str>,
    bytes: Vec<BinarySearch>,
    position: usize,
}

impl Strategy for Draw {
    type Tree = Shrink;
    type Value = Script;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut fresh = vec![0; LENGTH];
        runner.rng().fill_bytes(&mut fresh);
        let choice = runner.rng().next_u32() as usize;
        let bytes = self.like.as_ref().and_then(|script| script.redrawn(choice, &fresh)).unwrap_or(fresh);
        let bytes = bytes.into_iter().map(BinarySearch::new).collect();
        Ok(Shrink { template: self.template.clone(), bytes, position: 0 })
    }
}

impl ValueTree for Shrink {
    type Value = Script;

    fn current(&self) -> Script {
        Script::new(&self.template, self.bytes.iter().map(ValueTree::current).collect())
    }

    fn simplify(&mut self) -> bool {
        while let Some(byte) = self.bytes.get_mut(self.position) {
            if byte.simplify() {
                return true;
            }
            self.position += 1;
        }
        false
    }

    fn complicate(&mut self) -> bool {
        self.bytes.get_mut(self.position).is_some_and(ValueTree::complicate)
    }
}
