//! The standard library that is bundled with `ec`, as source text.
//!
//! ```
//! assert!(ec_theories::find("Pervasive").unwrap().text.contains("type unit, bool"));
//! ```
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

/// One file of the library.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Theory {
    /// The name of the file: `List.ec`, or `Bigop.eca` for an abstract theory.
    pub file: &'static str,
    /// Its contents.
    pub text: &'static str,
}

macro_rules! theories {
    ($($folder:literal { $($file:literal)* })*) => {
        &[$($(Theory { file: $file, text: include_str!(concat!("../theories/", $folder, "/", $file)) },)*)*]
    };
}

/// Every file of the library.
pub const ALL: &[Theory] = theories! {
    "prelude" {
        "Logic.ec" "Pervasive.ec" "Tactics.ec"
    }
    "foundations" {
        "AllCore.ec" "Bigop.eca" "Bool.ec" "Core.ec" "CoreInt.ec" "CoreReal.ec" "FMap.ec" "FSet.ec"
        "FinType.ec" "Finite.ec" "Int.ec" "IntDiv.ec" "IntExtra.ec" "IterProc.eca" "List.ec" "OrderLaws.eca"
        "Real.ec" "RealExtra.ec" "RealSeries.ec" "Ring.ec" "StdBigop.ec" "StdOrder.ec" "StdRing.ec"
        "Subtype.eca" "ZModP.ec"
    }
    "distributions" {
        "DBool.ec" "DInterval.ec" "DList.ec" "DProd.ec" "Dexcepted.ec" "Distr.ec" "FelTactic.ec" "Mu_mem.ec"
        "Xreal.ec"
    }
    "cryptography" {
        "Birthday.eca" "BitWord.eca" "Commitment.ec" "DLog.ec" "DiffieHellman.ec" "GlobalHybrid.ec" "Group.ec"
        "Hybrid.ec" "LorR.eca" "Means.ec" "PKE.ec" "PKE_CPA.eca" "PRF.eca" "PROM.ec" "PRP.eca" "ROM.eca"
        "SymmetricEncryption.ec"
    }
};

/// The theory that `require name` means.
pub fn find(name: &str) -> Option<&'static Theory> {
    ALL.iter().find(|theory| theory.file.split('.').next() == Some(name))
}
