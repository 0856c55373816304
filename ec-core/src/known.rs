//! The one table of library symbols that rules, reduction and the solver bridge rely on.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{Name, Path};

macro_rules! known_symbols {
    ($($theory:literal { $($variant:ident = $name:literal),* $(,)? })*) => {
        /// A type, operator or axiom of the standard library with a fixed meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Known {
            $($(#[doc = concat!("`", $name, "` of `", $theory, "`.")] $variant,)*)*
        }

        const TABLE: &[(Known, &str, &str)] = &[$($((Known::$variant, $theory, $name),)*)*];
    };
}

known_symbols! {
    "Pervasive" {
        Unit = "unit", Bool = "bool", Int = "int", Real = "real", Distr = "distr", Exn = "exn",
        Tt = "tt", True = "true", False = "false", Witness = "witness", Mu = "mu",
        Not = "[!]", And = "/\\", AndThen = "&&", Or = "\\/", OrElse = "||", Implies = "=>", Iff = "<=>",
        Eq = "=",
    }
    "Logic" {
        Option = "option", None = "None", Some = "Some", Oget = "oget", PredT = "predT", Pred1 = "pred1",
    }
    "CoreInt" {
        IntZero = "zero", IntOne = "one", IntAdd = "add", IntOpp = "opp", IntMul = "mul", IntLe = "le",
        IntLt = "lt", IntAbs = "absz", IntInduction = "intind",
    }
    "CoreReal" {
        FromInt = "from_int", RealZero = "zero", RealOne = "one", RealAdd = "add", RealOpp = "opp",
        RealMul = "mul", RealInv = "inv", RealLe = "le", RealLt = "lt",
    }
    "CoreMap" { Map = "map", MapConst = "cst", MapGet = "_.[_]", MapSet = "_.[_<-_]" }
    "Real" { RealAbs = "`|_|" }
    "Real.RField" { RealPow = "exp" }
    "Int.IterOp" { Iteri = "iteri" }
    "Ring.IntID" { IntPow = "exp" }
    "IntDiv" { Edivz = "edivz" }
    "List" { List = "list", Nil = "[]", Cons = "::", Has = "has" }
    "List.Range" { Range = "range" }
    "StdBigop.Bigreal.BRA" { BigSum = "big" }
    "Distr" {
        Support = "support", IsLossless = "is_lossless", IsUniform = "is_uniform", IsFull = "is_full",
        Dmap = "dmap", Dlet = "dlet", Dfold = "dfold",
    }
    "Distr.MUnit" { Dunit = "dunit" }
    "DBool" { Dbool = "dbool" }
    "DInterval" { Dinter = "dinter" }
    "RealSeries" { Sum = "sum" }
    "Xreal" { Ep = "Ep", Guarded = "`|`", ConcaveIncr = "concave_incr" }
    "Xreal.Rp" { Realp = "realp", OfReald = "of_reald" }
    "Xreal.Rpbar" {
        Xreal = "xreal", XrealFinite = "rp", XrealInfinite = "oo", XrealAdd = "xadd", XrealMul = "xmul",
        XrealLe = "xle",
    }
}

impl Known {
    /// Where the symbol is declared.
    pub fn path(self) -> Path {
        static PATHS: LazyLock<Vec<Path>> = LazyLock::new(|| {
            let path = |&(known, theory, name): &(Known, &str, &str)| {
                let inner = theory.split('.').skip(1);
                inner.fold(Path::standard(known.theory()), Path::child).child(name)
            };
            TABLE.iter().map(path).collect()
        });
        PATHS[self as usize]
    }

    /// The file that a script must require to have the symbol.
    pub fn theory(self) -> &'static str {
        let theory = TABLE[self as usize].1;
        theory.split_once('.').map_or(theory, |(file, _)| file)
    }

    pub(crate) fn lookup(parent: Path, name: Name) -> Option<Known> {
        static BY_NAME: LazyLock<FxHashMap<&str, Vec<Known>>> = LazyLock::new(|| {
            let mut table: FxHashMap<_, Vec<_>> = FxHashMap::default();
            TABLE.iter().for_each(|&(known, _, name)| table.entry(name).or_default().push(known));
            table
        });
        let declared_in_parent = |known: &Known| {
            TABLE[*known as usize].1.rsplit('.').eq(parent.ancestors().map(|path| path.name().as_str()))
        };
        BY_NAME.get(name.as_str())?.iter().copied().find(declared_in_parent)
    }
}
