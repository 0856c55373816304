//! The kinds of token.

use crate::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

macro_rules! tokens {
    (
        other { $($(#[$doc:meta])* $other:ident = $description:literal,)* }
        symbols { $($symbol:ident = $spelling:literal)* }
        reserved { $($reserved:ident = $word:literal)* }
        soft { $($soft:ident = $soft_word:literal)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind { $($(#[$doc])* $other,)* $($symbol,)* $($reserved,)* $($soft,)* }

        impl Kind {
            pub const KEYWORDS: &[&str] = &[$($word,)* $($soft_word,)*];

            pub fn symbol(text: &str) -> Option<Kind> {
                match text { $($spelling => Some(Kind::$symbol),)* _ => None }
            }

            pub fn keyword(text: &str) -> Option<Kind> {
                match text { $($word => Some(Kind::$reserved),)* $($soft_word => Some(Kind::$soft),)* _ => None }
            }

            /// Whether the token may be used as a lower-case identifier.
            pub fn is_lower(self) -> bool {
                matches!(self, Kind::Lower $(| Kind::$soft)*)
            }

            pub fn is_reserved(self) -> bool {
                matches!(self, $(Kind::$reserved)|*)
            }

            /// How an error message names the kind.
            pub fn describe(self) -> &'static str {
                match self {
                    $(Kind::$other => $description,)*
                    $(Kind::$symbol => concat!("`", $spelling, "`"),)*
                    $(Kind::$reserved => concat!("`", $word, "`"),)*
                    $(Kind::$soft => concat!("`", $soft_word, "`"),)*
                }
            }
        }
    };
}

tokens! {
    other {
        Lower = "a lower-case name",
        Upper = "a capitalised name",
        TypeVariable = "a type variable",
        Memory = "a memory such as `&m`",
        Number = "a number",
        Text = "a string",
        /// `(+)`, `(\in)`, `(%r)`, `('0)`
        QuotedOperator = "an operator in parentheses",
        /// `[-]`, `[!]`
        QuotedPrefix = "an operator in brackets",
        /// `'0`
        Numeral = "a numeral",
        /// `\in`
        NamedOperator = "an operator such as `\\in`",
        /// Starts with `=`, `<` or `>`.
        Operator1 = "an operator",
        /// Starts with `+`, `-` or `|`.
        Operator2 = "an operator",
        /// Starts with `*`, `/`, `&` or `%`.
        Operator3 = "an operator",
        Operator4 = "an operator",
        /// `::`, `:::`
        Colons = "`::`",
        /// `++`, `---`: infix or prefix operators, or bullets.
        Signs = "an operator",
        /// `**`: an infix operator or a bullet.
        Stars = "an operator",
        Final = "`.` and white space, to end the sentence",
        EndOfText = "the end of the text",
    }
    symbols {
        LParen = "(" RParen = ")" LBracket = "[" RBracket = "]" LBrace = "{" RBrace = "}"
        LBracePipe = "{|" PipeRBrace = "|}" TickPipe = "`|" TickBrace = "`{" Coin = "{0,1}"
        Dot = "." DotDot = ".." DotBracket = ".[" DotTick = ".`" Comma = "," Semicolon = ";"
        Underscore = "_" Question = "?" Tilde = "~" Bang = "!" At = "@" HashLess = "#<"
        Sample = "<$" CallArrow = "<@" ColonTilde = ":~" SlashTildeEq = "/~=" SlashSlashTildeEq = "//~="
        Colon = ":" Hash = "#" HashPipe = "#|" SlashSlash = "//" SlashSlashHash = "//#" SlashEq = "/="
        SlashHash = "/#" SlashSlashEq = "//=" SlashGreater = "/>" PipeGreater = "|>" SlashSlashGreater = "//>"
        PipePipeGreater = "||>" Implies = "=>" Pipe = "|" ColonEq = ":=" Slash = "/" Backslash = "\\"
        LeftArrow = "<-" RightArrow = "->" LongLeftArrow = "<<-" LongRightArrow = "->>"
        Hat = "^" Amp = "&" AmpAmp = "&&" And = "/\\" PipePipe = "||" Or = "\\/" Iff = "<=>" Percent = "%"
        Plus = "+" Minus = "-" Star = "*" LessColon = "<:" Entails = "==>" Eq = "=" NotEq = "<>"
        Greater = ">" Less = "<" GreaterEq = ">=" LessEq = "<=" SubstAll = "<*>" SubstAllLeft = "<<*>"
        SubstAllRight = "<*>>" PlusGreater = "+>"
    }
    reserved {
        Abbrev = "abbrev" Abstract = "abstract" Admit = "admit" Algebra = "algebra" Alias = "alias"
        Apply = "apply" As = "as" Assumption = "assumption" Auto = "auto" Axiom = "axiom"
        Axiomatized = "axiomatized" Beta = "beta" By = "by" ByEhoare = "byehoare" ByEquiv = "byequiv"
        ByPhoare = "byphoare" ByPr = "bypr" ByUpTo = "byupto" Call = "call" Case = "case" Cbv = "cbv"
        Cfold = "cfold" Change = "change" Circuit = "circuit" Clear = "clear" Clone = "clone" Congr = "congr"
        Conseq = "conseq" Const = "const" Coq = "coq" Declare = "declare" Delta = "delta" Do = "do"
        Done = "done" Eager = "eager" Ehoare = "ehoare" Elif = "elif" Elim = "elim" Else = "else" End = "end"
        Equiv = "equiv" Eta = "eta" Exact = "exact" Exception = "exception" Exfalso = "exfalso"
        Exists = "exists" Export = "export" Extens = "extens" Fail = "fail" Fel = "fel" Fission = "fission"
        For = "for" Forall = "forall" Fun = "fun" Fusion = "fusion" Glob = "glob" Goal = "goal" Have = "have"
        Hint = "hint" Hoare = "hoare" IdAssign = "idassign" Idtac = "idtac" If = "if" Import = "import"
        In = "in" Include = "include" Inductive = "inductive" Inline = "inline" Instance = "instance"
        Iota = "iota" Is = "is" IsLossless = "islossless" Kill = "kill" Lemma = "lemma" Let = "let"
        Local = "local" Locate = "locate" Logic = "logic" Match = "match" ModPath = "modpath"
        Module = "module" Move = "move" Notation = "notation" Of = "of" Op = "op" Outline = "outline"
        Phoare = "phoare" Pose = "pose" Pr = "Pr" PrBounded = "pr_bounded" Pragma = "pragma" Pred = "pred"
        Print = "print" Proc = "proc" Progress = "progress" Proof = "proof" Prover = "prover" Qed = "qed"
        Raise = "raise" RcondF = "rcondf" RcondT = "rcondt" Realize = "realize" Reflexivity = "reflexivity"
        Remove = "remove" Rename = "rename" Replace = "replace" Require = "require" Res = "res"
        Return = "return" Rewrite = "rewrite" Rnd = "rnd" RndSem = "rndsem" RwNormal = "rwnormal"
        Search = "search" Section = "section" SelfTheory = "Self" Seq = "seq" Sim = "sim"
        Simplify = "simplify" Skip = "skip" Smt = "smt" Sp = "sp" Split = "split" SplitWhile = "splitwhile"
        Subst = "subst" Subtype = "subtype" Suff = "suff" Swap = "swap" Symmetry = "symmetry" Then = "then"
        Theory = "theory" Time = "time" Timeout = "timeout" Top = "Top" Transitivity = "transitivity"
        Trivial = "trivial" Try = "try" Type = "type" Undo = "undo" Unroll = "unroll" Var = "var"
        WeakMem = "weakmem" While = "while" Why3 = "why3" With = "with" Wp = "wp" Zeta = "zeta"
    }
    soft {
        Abort = "abort" Admitted = "admitted" Async = "async" Bind = "bind" Cut = "cut" Debug = "debug"
        Dump = "dump" Ecall = "ecall" Exit = "exit" Exlim = "exlim" Expect = "expect" Field = "field"
        FieldEq = "fieldeq" First = "first" From = "from" Gen = "gen" Global = "global"
        Interleave = "interleave" Last = "last" Left = "left" NoSmt = "nosmt" Right = "right" Ring = "ring"
        RingEq = "ringeq" Solve = "solve" Wlog = "wlog"
    }
}

impl Kind {
    /// Whether the token is an identifier of either case.
    pub fn is_ident(self) -> bool {
        self == Kind::Upper || self.is_lower()
    }

    /// Whether the token can begin a theory or module path.
    pub fn starts_path(self) -> bool {
        matches!(self, Kind::Upper | Kind::Top | Kind::SelfTheory)
    }

    /// Whether the token can begin a qualified identifier.
    pub fn starts_name(self) -> bool {
        self.starts_path() || self.is_lower()
    }
}
