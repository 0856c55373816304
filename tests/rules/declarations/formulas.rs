//! Small well-typed formulas over what is in scope.

use std::sync::Arc;

use ec_core::{OpDecl, Term, Type};
use ec_elab::Namespace;

use super::author::Author;

/// The variables in scope, to which a term adds those that it needs.
type Variables = Vec<(String, Type)>;

impl Author {
    /// A type with few values, or one that a clone may give few.
    pub fn small_type(&mut self) -> Type {
        let declared = self.inventory.types[2..].to_vec();
        match self.pick_recent(&declared) {
            Some(decl) if self.chance(50) => {
                let args = self.type_arguments(decl.params.len());
                self.env().named_type(decl.path, &args).unwrap()
            }
            _ if self.chance(85) => Type::bool(),
            _ => Type::unit(),
        }
    }

    /// A formula that may mention the `free` variables.
    pub fn formula(&mut self, free: &[(String, Type)]) -> String {
        self.quantified(free, |author, variables| match author.below(10) {
            0..=5 => author.atom(variables),
            6 | 7 => format!("!{}", author.atom(variables)),
            _ => {
                let connective = author.pick(&["/\\", "\\/", "=>", "="]);
                format!("{} {connective} {}", author.atom(variables), author.atom(variables))
            }
        })
    }

    /// A closed formula on some values of an operator.
    pub fn formula_about(&mut self, operator: &OpDecl) -> String {
        self.quantified(&[], |author, variables| author.application(operator, variables))
    }

    /// The operator, at some types.
    pub fn instance_of(&mut self, operator: &OpDecl) -> (String, Term) {
        let (args, mut text) =
            (self.type_arguments(operator.params.len()), self.name(Namespace::Operator, operator.path));
        if !args.is_empty() {
            text += &format!("<:{}>", Vec::from_iter(args.iter().map(|arg| self.written(arg))).join(", "));
        }
        (text, operator.instantiate(&args))
    }

    fn type_arguments(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| if self.chance(70) { Type::bool() } else { Type::unit() }).collect()
    }

    fn quantified(
        &mut self,
        free: &[(String, Type)],
        body: impl FnOnce(&mut Author, &mut Variables) -> String,
    ) -> String {
        let mut variables = free.to_vec();
        let mut formula = body(self, &mut variables);
        for (name, ty) in variables[free.len()..].iter().rev() {
            formula =
                format!("{} ({name} : {}), {formula}", self.pick(&["forall", "exists"]), self.written(ty));
        }
        format!("({formula})")
    }

    fn atom(&mut self, variables: &mut Variables) -> String {
        let operators: Vec<Arc<OpDecl>> = self.inventory.operators.clone();
        match (self.pick_recent(&operators), variables.first().cloned()) {
            (_, Some((name, ty))) if ty.is_bool() && self.chance(35) => name,
            (Some(operator), _) if self.chance(75) => self.application(&operator, variables),
            _ => {
                let ty = self.small_type();
                format!("({} = {})", self.value(&ty, variables), self.value(&ty, variables))
            }
        }
    }

    fn application(&mut self, operator: &OpDecl, variables: &mut Variables) -> String {
        let (mut text, term) = self.instance_of(operator);
        let (domains, range) = term.ty().uncurried();
        for domain in &domains {
            text += &format!(" {}", self.value(domain, variables));
        }
        if !range.is_bool() {
            text += &format!(" = {}", self.value(range, variables));
        }
        format!("({text})")
    }

    fn value(&mut self, ty: &Type, variables: &mut Variables) -> String {
        let known = Vec::from_iter(variables.iter().filter(|(_, other)| other.same_as(ty)).cloned());
        match self.env().constructors(ty) {
            _ if !known.is_empty() && self.chance(50) => self.pick(&known).0,
            _ if ty.is_bool() && self.chance(70) => self.pick(&["true", "false"]).to_owned(),
            Some(constructors) if self.chance(70) => {
                let (constructor, fields) = self.pick(&constructors);
                let name = self.name(Namespace::Operator, constructor.as_op().unwrap().0);
                let fields = fields.iter().map(|field| format!(" {}", self.value(field, variables)));
                format!("({name}{})", fields.collect::<String>())
            }
            _ => {
                variables.push((format!("v{}", variables.len()), ty.clone()));
                format!("v{}", variables.len() - 1)
            }
        }
    }
}
