//! The tables of a running plant.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_study::Study;

use crate::case::CaseWords;
use crate::naming::Naming;
use crate::table::Table;

/// One row for each run.
pub fn of_runs(study: &Study, naming: &Naming, with_bound: bool) -> Table {
    let mut table = Table::titled(say!("Each run as a running plant"));
    for track in &study.tracks {
        let (means, mut row) = (track.means(), table.row());
        row.cell(say!("Run"), track.case.label())
            .cell(say!("Throughput"), naming.estimated_rate(means.throughput))
            .cell(say!("Work in progress"), naming.estimated(means.wip))
            .cell(say!("Lead time"), means.lead_time.map(|time| naming.estimated_time(time)))
            .cell(say!("Spread of orders"), naming.estimated_rate(means.order_spread));
        if with_bound {
            row.cell(say!("Holds the bound, %"), means.holds.map(|share| naming.percent(share)));
        }
    }
    table
}

/// One row for each processor of each run.
pub fn of_processors(study: &Study, naming: &Naming) -> Table {
    let all: Vec<_> = study.tracks.iter().map(|track| (track, track.means())).collect();
    let any_down = all.iter().flat_map(|(_, means)| &means.processors).any(|own| own.downtime.mean > 0.0);
    let any_reference = study.tracks.iter().any(|track| track.queue_reference().is_some());
    let mut table = Table::titled(say!("Each processor"));
    for (track, means) in &all {
        for (e, own) in means.processors.iter().enumerate() {
            let mut row = table.row();
            row.cell(say!("Processor"), naming.names.label(e));
            if all.len() > 1 {
                row.cell(say!("Run"), track.case.label());
            }
            row.cell(say!("Utilisation, %"), naming.percent(own.utilisation));
            if any_down {
                row.cell(say!("Downtime, %"), naming.percent(own.downtime));
            }
            row.cell(say!("Mean queue"), naming.estimated(own.queue));
            if any_reference {
                let reference = track.queue_reference().filter(|_| e == 0).map(|queue| rounded(queue, 4));
                row.reference(say!("closed form"), reference);
            }
        }
    }
    table.note = any_reference.then(|| {
        say!("The closed form is a reference: that of Anick, Mitra and Sondhi (1982), for an endless run.")
    });
    table
}
