//! The views that are about the analysis itself: its domains, its equations and its direction.

pub mod backward;
pub mod flow;
pub mod graph;
pub mod plot;
pub mod versus;
