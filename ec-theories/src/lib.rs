//! The standard library that is bundled with `ec`, as source text.
//!
//! ```
//! assert!(ec_theories::find("Pervasive").unwrap().text.contains("op tt : unit."));
//! ```

/// One file of the library.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Theory {
    /// The name of the file: `List.ec`, or `Monoid.eca` for an abstract theory.
    pub file: &'static str,
    /// Its contents.
    pub text: &'static str,
}

macro_rules! theories {
    ($($file:literal)*) => {
        &[$(Theory { file: $file, text: include_str!(concat!("../theories/", $file)) }),*]
    };
}

/// Every file of the library.
pub const ALL: &[Theory] = theories! {
    "AllCore.ec" "Bigop.eca" "Bool.ec" "Core.ec" "CoreInt.ec" "CoreReal.ec" "DBool.ec" "DInterval.ec"
    "Distr.ec" "FelTactic.ec" "Int.ec" "IntDiv.ec" "IntExtra.ec" "List.ec" "Logic.ec" "OrderLaws.eca"
    "Pervasive.ec" "Real.ec" "RealExtra.ec" "Ring.ec" "RingLaws.eca" "StdBigop.ec" "StdOrder.ec"
    "StdRing.ec" "Subtype.eca" "Tactics.ec"
};

/// The theory that `require name` means.
pub fn find(name: &str) -> Option<&'static Theory> {
    ALL.iter().find(|theory| theory.file.split('.').next() == Some(name))
}
