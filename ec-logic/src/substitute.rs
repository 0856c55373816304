//! Eliminating a variable by a hypothesis that gives its value.

use ec_core::{
    Contents, Derivation, Direction, Env, Goal, LocalKind, Mention, ProgVar, ProofTerm, Result, Rewriting,
    Target, Term, TermKind, Var, refuse,
};

use crate::clear;

/// Which equations may be used, and which way.
#[derive(Clone, Copy)]
pub struct Substitution<'a> {
    /// The hypothesis; any, newest first, if not given.
    pub equation: Option<Var>,
    /// The variable to replace; any, if not given.
    pub variable: Option<&'a Term>,
    /// The directions, best first.
    pub directions: &'a [Direction],
    /// Whether a logical variable is preferred to a program variable on the other side.
    pub prefer_logical: bool,
    /// Whether a logical variable is cleared along with the equation.
    pub clear_variable: bool,
}

impl Default for Substitution<'_> {
    fn default() -> Self {
        let directions = &[Direction::LeftToRight, Direction::RightToLeft];
        Substitution {
            equation: None,
            variable: None,
            directions,
            prefer_logical: false,
            clear_variable: true,
        }
    }
}

/// Replaces a variable by its value in the whole goal, and clears the equation.
pub fn substitute(goal: &Goal, how: Substitution) -> Result<Derivation> {
    let env = goal.env();
    let mut equations = env.hypotheses().filter(|(var, _)| how.equation.is_none_or(|wanted| wanted == *var));
    let Some(solved) = equations.find_map(|(var, statement)| Solved::choose(env, var, statement, &how))
    else {
        refuse!("nothing to substitute");
    };
    let cleared: Vec<Var> = solved
        .variable
        .as_var()
        .filter(|_| how.clear_variable)
        .into_iter()
        .chain([solved.equation])
        .collect();
    solved.apply(goal, &[])?.0.then(|goal| clear(goal, &cleared))
}

/// An equation between a variable and a term that does not contain it.
pub(crate) struct Solved {
    pub equation: Var,
    pub direction: Direction,
    pub variable: Term,
    pub value: Term,
    /// The locals that the value needs, through definitions too.
    needed: Vec<Var>,
}

/// What a substitution did to the context: each local that it moved, and its term with a hole for the variable.
pub(crate) struct Changes {
    pub hole: Var,
    pub locals: Vec<(Var, Option<Term>)>,
}

impl Solved {
    fn choose(env: &Env, equation: Var, statement: &Term, how: &Substitution) -> Option<Solved> {
        let sides = statement.as_equation()?;
        let attempt = |admits: &dyn Fn(&Term) -> bool| {
            let direction = how.directions.iter().find(|direction| {
                let variable = direction.orient(sides).0;
                is_variable(env, variable)
                    && admits(variable)
                    && how.variable.is_none_or(|wanted| wanted.kind() == variable.kind())
            })?;
            Solved::new(env, equation, statement, *direction)
        };
        match how.prefer_logical {
            true => {
                attempt(&|term| term.as_var().is_some()).or_else(|| attempt(&|term| term.as_var().is_none()))
            }
            false => attempt(&|_| true),
        }
    }

    pub fn new(env: &Env, equation: Var, statement: &Term, direction: Direction) -> Option<Solved> {
        let (variable, value) = direction.orient(statement.as_equation()?);
        if !is_variable(env, variable) {
            return None;
        }
        let (mut needed, mut pending) = (Vec::new(), vec![value]);
        while let Some(term) = pending.pop() {
            if occurs(variable, term) {
                return None;
            }
            for var in term.free_vars().iter().filter_map(Mention::var) {
                if !needed.contains(&var) {
                    needed.push(var);
                    pending.extend(env.definition(var));
                }
            }
        }
        Some(Solved { equation, direction, variable: variable.clone(), value: value.clone(), needed })
    }

    /// Substitutes everywhere but in the equation and the `spared` locals. What changes moves after the equation.
    pub fn apply(&self, goal: &Goal, spared: &[Var]) -> Result<(Derivation, Changes)> {
        if self.is_read_by_probability(goal) {
            refuse!(&self.variable, " cannot be replaced: a probability starts from its memory");
        }
        let hole = Var::fresh("y");
        let placeholder = Term::var(hole, self.variable.ty().clone());
        let with_hole = |term: &Term| match self.variable.as_var() {
            Some(var) => term.with_value(var, placeholder.clone()),
            None => term.replace(|part| match may_occur(&self.variable, part) {
                true => (part.kind() == self.variable.kind()).then(|| placeholder.clone()),
                false => Some(part.clone()),
            }),
        };
        let (mut order, mut moved, mut past_equation) =
            (Vec::new(), Vec::<(Var, Option<Term>)>::new(), false);
        for local in goal.env().locals_in_order() {
            let term = match &local.kind {
                LocalKind::Hypothesis(term) | LocalKind::Definition(term) if local.var != self.equation => {
                    Some(term)
                }
                _ => None,
            };
            let eligible = term.filter(|_| !self.needed.contains(&local.var) && !spared.contains(&local.var));
            let motive = eligible.map(with_hole).filter(|motive| Some(motive) != term);
            // A program variable moves every hypothesis, whether it occurs there or not.
            let follows = motive.is_some()
                || eligible.is_some() && self.variable.as_var().is_none()
                || term.is_some_and(|term| moved.iter().any(|(var, _)| term.mentions_var(*var)));
            match past_equation || follows {
                true => moved.push((local.var, motive)),
                false => order.push(local.var),
            }
            past_equation |= local.var == self.equation;
        }
        order.extend(moved.iter().map(|(var, _)| *var));

        let changed = moved.iter().filter_map(|(var, motive)| Some((Target::Local(*var), motive.clone()?)));
        let motives = changed.chain([(Target::Conclusion, with_hole(goal.conclusion()))]).collect();
        let (equation, found) = (ProofTerm::Hypothesis(self.equation), self.variable.clone());
        let rewriting = Rewriting { equation, direction: self.direction, found, hole, motives };
        Ok((goal.rearrange(&order)?.then(|goal| goal.rewrite(&rewriting))?, Changes { hole, locals: moved }))
    }

    fn is_read_by_probability(&self, goal: &Goal) -> bool {
        let (TermKind::ProgVar(ProgVar::Global(_), memory) | TermKind::Glob(_, memory)) =
            self.variable.kind()
        else {
            return false;
        };
        let mut found = false;
        let assumed =
            goal.env().locals().filter_map(|local| local.hypothesis().or(goal.env().definition(local.var)));
        for formula in assumed.chain([goal.conclusion()]) {
            formula.visit(|part| {
                found |= matches!(part.kind(), TermKind::Pr(probability) if probability.initial == *memory);
                part.info().has(Contents::PROGRAM)
            });
        }
        found
    }

    /// The logical variable, or the memory of the program variable.
    pub fn owner(&self) -> Option<Var> {
        owner(&self.variable)
    }
}

fn is_variable(env: &Env, term: &Term) -> bool {
    owner(term).is_some() && term.as_var().is_none_or(|var| env.definition(var).is_none())
}

fn owner(variable: &Term) -> Option<Var> {
    match variable.kind() {
        TermKind::ProgVar(_, memory) | TermKind::Glob(_, memory) => memory.free(),
        _ => variable.as_var(),
    }
}

fn may_occur(variable: &Term, term: &Term) -> bool {
    owner(variable).is_some_and(|var| term.info().may_mention(var))
}

fn occurs(variable: &Term, term: &Term) -> bool {
    if let Some(var) = variable.as_var() {
        return term.mentions_var(var);
    }
    let mut found = false;
    term.visit(|part| {
        found |= part.kind() == variable.kind();
        !found && may_occur(variable, part)
    });
    found
}
