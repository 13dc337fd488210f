//! What labels call processors and queues.

use steadyline_catalogue::say;
use steadyline_catalogue::text::subscript;
use steadyline_scenario::Case;

/// "processor 3"
pub fn processor(_case: &Case, e: usize) -> String {
    say!("processor {number}", number = e + 1)
}

/// For a margin: "proc. 3".
pub fn short_processor(_case: &Case, e: usize) -> String {
    say!("proc. {number}", number = e + 1)
}

/// "q₃"
pub fn queue(_case: &Case, e: usize) -> String {
    format!("q{}", subscript(e + 1))
}
