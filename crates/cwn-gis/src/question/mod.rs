//! For each question, its wording and its audit. The search for it is in `cwn-solvers`.

mod choice;
mod cover;
mod evaluate;
mod maxcover;
mod median;
mod rules;
mod solve;

pub(crate) use choice::rules;
pub use choice::{Objective, QuestionName, Sought};
pub(crate) use rules::{Checked, Claim, Figures, Rules, TOLERANCE, ensure};
