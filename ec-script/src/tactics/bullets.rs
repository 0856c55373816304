//! The discipline of `pragma +strict_bullets`: each bullet opens a subproof of one goal.

use ec_core::{Name, Result, refuse};
use ec_syntax::ast::Bullet;

/// The open subproofs, outermost first: each one's bullet, and how many goals lie outside it.
#[derive(Clone, Default)]
pub(super) struct Bullets(Vec<(Name, usize)>);

impl Bullets {
    /// Checks the start of a sentence, when there are so many goals.
    pub fn open(&mut self, bullet: Option<Bullet>, goals: usize) -> Result<()> {
        let Some(bullet) = bullet else {
            let outside = self.0.last().map_or(0, |(_, outside)| *outside);
            if goals > outside + 1 {
                refuse!(goals - outside, " goals are open here, so a bullet must choose one");
            }
            return Ok(());
        };
        let symbol = Name::from(bullet.symbol.to_string().repeat(bullet.count));
        // Finished subproofs are gone already, so one that is still here is not finished.
        if let Some((innermost, _)) = self.0.last().filter(|_| self.0.iter().any(|(open, _)| *open == symbol))
        {
            refuse!("the bullet ", symbol, " comes before the subproof of ", *innermost, " is finished");
        }
        self.0.push((symbol, goals.saturating_sub(1)));
        Ok(())
    }

    /// Ends the subproofs that have no goal left.
    pub fn close(&mut self, goals: usize) {
        while self.0.pop_if(|(_, outside)| goals <= *outside).is_some() {}
    }
}
