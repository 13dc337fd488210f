//! What is said about the histories of a random scenario.

use steadyline_catalogue::{say, say_count};
use steadyline_study::{Means, Ranking, Study, Track};

use crate::case::CaseWords;

/// What the numbers of a random scenario stand for.
pub fn basis(study: &Study) -> Option<String> {
    let [done, total] = study.histories.as_ref()?.count();
    Some(match done {
        0 => say!(
            "So far these are the results of history {number} alone.",
            number = study.tracks[0].run.setup().parameters().history
        ),
        _ if done < total => say_count!(
            done,
            "So far these are the results of {count} history.",
            "So far these are means of {count} histories, ± their standard errors."
        ),
        _ => say_count!(
            done,
            "These are the results of {count} history, so they may be far from typical.",
            "These are means of {count} histories, ± their standard errors."
        ),
    })
}

/// In how many histories a law holds the bound, and whether that is all of them.
pub fn share_that_holds(track: &Track, means: &Means) -> (String, bool) {
    let held = means.holds.map_or(0, |share| (share.mean * means.count as f64).round() as usize);
    let sentence = say_count!(
        means.count,
        "{law} holds the bound in {held} of {count} history.",
        "{law} holds the bound in {held} of {count} histories.",
        law = track.case.label(),
        held = steadyline_catalogue::text::grouped(held as f64)
    );
    (sentence, held == means.count)
}

/// The laws against each other. No lead is claimed that chance could explain.
pub fn ranking(study: &Study, Ranking { most_throughput, least_wip }: Ranking) -> [String; 2] {
    let label = |track: usize| study.tracks[track].case.law_label();
    // Each plant's two runs have an even index and the next.
    let is_pair = study.laws() == 2;
    let throughput = match most_throughput {
        Some(i) if is_pair => say!("{law} delivers more than {other}.", law = label(i), other = label(i ^ 1)),
        Some(i) => say!("{law} delivers the most.", law = label(i)),
        None if is_pair => say!("Their difference in throughput is within its error."),
        None => say!("No law delivers clearly more than all others."),
    };
    let wip = match least_wip {
        Some(i) if is_pair => {
            say!("{law} has less work in progress than {other}.", law = label(i), other = label(i ^ 1))
        }
        Some(i) => say!("{law} has the least work in progress.", law = label(i)),
        None if is_pair => say!("Their difference in work in progress is within its error."),
        None => say!("No law has clearly less work in progress than all others."),
    };
    [throughput, wip]
}
