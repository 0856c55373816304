//! Goals, terms and tactics, as programs see them. Each wraps a type of the kernel, which is free to change.

mod goal;

pub use goal::Goal;
