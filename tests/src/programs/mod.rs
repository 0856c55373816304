//! The tactics of the program logics: what each form leaves, and what each side condition refuses.

mod adversaries;
mod automation;
mod branches;
mod calls;
mod case;
mod consequence;
mod eager;
mod exceptions;
mod expectations;
mod failure_events;
mod inlining;
mod loops;
mod operators;
mod probabilities;
mod replacing;
mod reshaping_loops;
mod sampling;
mod sequences;
mod similarity;
mod transformations;
