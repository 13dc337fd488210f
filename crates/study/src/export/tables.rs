//! The data of the figures that have no time axis.

use steadyline_analysis::CellClass;
use steadyline_scenario::ScenarioMap;

use super::rows::Rows;
use crate::convergence::{Convergence, Refinement};
use crate::means::{Estimate, Means};
use crate::study::Study;

pub fn map(rows: &mut Rows, ScenarioMap { axes, grid }: &ScenarioMap, is_random: bool) {
    let ([x, y], size) = (axes.targets.map(|target| target.short_name()), grid.size());
    for law in 0..grid.laws() {
        let case = axes.case(law);
        for (i, j) in (0..size * size).map(|at| (at % size, at / size)) {
            let class = match grid.class(law, i, j) {
                Some(CellClass::Holds) => "holds",
                Some(CellClass::GridError) => "grid_error",
                Some(CellClass::Fails) => "fails",
                Some(CellClass::Unavoidable) => "unavoidable",
                None => "invalid",
            };
            let cell = grid.cell(law, i, j);
            let mut row = rows.add(1);
            row.ordinal("run", law)
                .text("law", case.plan.name())
                .number(&x, axes.x[i])
                .number(&y, axes.y[j])
                .text("class", class)
                .number("holds", cell.map(|cell| cell.holds.into()))
                .number("peak", cell.and_then(|cell| cell.peak))
                .number("decay_rate", cell.and_then(|cell| cell.decay_rate))
                .number("delivered", cell.map(|cell| cell.delivered))
                .number("throughput", cell.map(|cell| cell.throughput))
                .number("wip", cell.map(|cell| cell.wip))
                .number("lead_time", cell.and_then(|cell| cell.lead_time))
                .number("order_spread", cell.map(|cell| cell.order_spread));
            if is_random {
                row.number("hold_share", cell.and_then(|cell| cell.hold_share))
                    .number("throughput_error", cell.and_then(|cell| cell.throughput_error))
                    .number("wip_error", cell.and_then(|cell| cell.wip_error));
            }
        }
    }
}

pub fn convergence(rows: &mut Rows, convergence: &Convergence) {
    for refinement @ Refinement { case, gaps, .. } in &convergence.refinements {
        for (i, gap) in gaps.iter().enumerate() {
            let mut row = rows.add(1);
            row.text("law", case.plan.name())
                .number("kappa", case.plan.kappa())
                .number("speed1", refinement.speed)
                .number("cells", gap.cells as f64);
            for (norm, name) in ["Linf", "L2"].into_iter().enumerate() {
                row.number(name, gap.norms()[norm])
                    .number(&format!("{name}_order"), refinement.order(i, norm));
            }
            row.number("nu", gap.nu);
        }
    }
}

pub fn runs(rows: &mut Rows, study: &Study) {
    let processors = study.tracks.iter().map(|track| track.processors().len()).max().unwrap_or_default();
    for (index, track) in study.tracks.iter().enumerate() {
        // A row of means has no place for the findings on one history.
        let verdict = Some(&track.run.verdict).filter(|_| !study.is_random());
        let (means, mut row) = (track.means(), rows.add(1));
        row.run(index, &study.cases)
            .number("final_ratio", verdict.and_then(|verdict| verdict.final_ratio))
            .number("nu", track.run.setup().nu())
            .number("peak", means.peak.map(|peak| peak.mean))
            .number("delivered", means.delivered.mean)
            .number("queue_time", verdict.map(|verdict| verdict.queue_time));
        let measures = named_measures(&means, processors);
        for (name, estimate) in &measures {
            row.number(name, estimate.map(|estimate| estimate.mean));
        }
        if study.is_random() {
            row.number("histories", means.count as f64)
                .number("hold_share", means.holds.map(|share| share.mean));
            for (name, estimate) in &measures {
                row.number(&format!("{name}_error"), estimate.and_then(|estimate| estimate.error));
            }
        }
    }
}

/// The measures with the names of their columns, for a plant of up to this many processors.
pub fn named_measures(means: &Means, processors: usize) -> Vec<(String, Option<Estimate>)> {
    let mut named: Vec<(String, Option<Estimate>)> = vec![
        ("throughput".into(), Some(means.throughput)),
        ("wip".into(), Some(means.wip)),
        ("lead_time".into(), means.lead_time),
        ("order_spread".into(), Some(means.order_spread)),
    ];
    for (i, name) in ["utilisation", "downtime", "mean_queue"].into_iter().enumerate() {
        let of = |e: usize| means.processors.get(e).map(|own| [own.utilisation, own.downtime, own.queue][i]);
        named.extend((0..processors).map(|e| (format!("{name}{}", e + 1), of(e))));
    }
    named
}
