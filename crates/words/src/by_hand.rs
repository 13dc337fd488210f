//! Where the reader's own run differed from a law's.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_study::{HandComparison, OrderGap, Study};

use crate::case::CaseWords;
use crate::naming::Naming;

pub fn sentences(study: &Study, comparison: HandComparison, naming: &Naming) -> Vec<String> {
    let law = study.tracks[comparison.rival].case.law_label();
    let Some(OrderGap { from, to, mean_orders: [own, other] }) = comparison.stretch else {
        return vec![say!("You ordered almost exactly what {law} did.", law = law)];
    };
    // An order that has all but died away reads as none.
    let rate = |order: f64| naming.rate(if order < 1e-3 * own.max(other) { 0.0 } else { order }, 3);
    let orders = say!(
        "You differed most from {law} between {from} and {to}: you ordered {own} on average, and it ordered {other}.",
        law = law,
        from = naming.moment(from),
        to = naming.moment(to),
        own = rate(own),
        other = rate(other)
    );
    let [own, other] = comparison.queues;
    let queues = ((own - other).abs() > 0.05 * own.max(other)).then(|| {
        say!(
            "Your queues peaked at {own} in all, against {other} under {law}.",
            own = rounded(own, 3),
            other = rounded(other, 3),
            law = law
        )
    });
    [orders].into_iter().chain(queues).collect()
}
