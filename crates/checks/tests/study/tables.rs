//! The paper's two tables, to every printed digit.

use steadyline_analysis::Extras;
use steadyline_study::{Convergence, Task};
use steadyline_words::{Table, convergence_tables, run_table};

use steadyline_checks::support::{assert_prints, keys, largest, record_all, runs};

/// Cells, then L∞, L2 and ν at speed 1, then the same at speed 0.5.
const TABLE_1: [[&str; 7]; 6] = [
    ["10", "0.0754", "0.1326", "0.5668", "0.0834", "0.2007", "0.2834"],
    ["50", "0.0151", "0.0265", "0.5734", "0.0153", "0.0380", "0.2867"],
    ["100", "0.0075", "0.0132", "0.5742", "0.0076", "0.0189", "0.2871"],
    ["200", "0.0038", "0.0066", "0.5746", "0.0038", "0.0094", "0.2873"],
    ["400", "0.0019", "0.0033", "0.5748", "0.0019", "0.0047", "0.2874"],
    ["800", "0.0009", "0.0017", "0.5749", "0.0009", "0.0023", "0.2874"],
];

fn convergence(text: &str) -> Vec<Table> {
    convergence_tables(&Convergence::new(&keys(text)).unwrap().complete().unwrap())
}

fn gains(text: &str) -> Table {
    run_table(&keys(text), &record_all(text, Extras::default()).iter().collect::<Vec<_>>())
}

fn has_published(table: &Table) -> bool {
    assert!(table.rows.iter().all(|row| row.len() == table.head.len()));
    table.head.iter().any(|heading| heading == "published")
}

#[test]
fn the_series_give_table_1() {
    for (speed, column) in [(1.0, 1), (0.5, 4)] {
        for (run, row) in runs::<6>(&format!("preset=convergence&speed={speed}")).iter().zip(TABLE_1) {
            let gaps: Vec<f64> =
                run.series.v.iter().zip(&run.series.bound).map(|(v, up)| (up - v).abs()).collect();
            assert_eq!(run.setup().cells().to_string(), row[0]);
            assert_prints(largest(&gaps), row[column]);
            assert_prints(
                (run.setup().tau() * gaps.iter().map(|gap| gap * gap).sum::<f64>()).sqrt(),
                row[column + 1],
            );
            assert_prints(run.setup().nu(), row[column + 2]);
        }
    }
}

#[test]
fn the_series_give_table_2() {
    let published = [("0.10", "3.75e-60"), ("0.25", "1.40e-36"), ("0.50", "1.05e-18"), ("0.75", "3.20e-8")];
    for (run, (kappa, ratio)) in runs::<4>("preset=gain-table").iter().zip(published) {
        assert_prints(run.kappa(), kappa);
        assert_prints(run.setup().nu(), "0.5750");
        assert_eq!(format!("{:.2e}", run.series.v.last().unwrap() / run.series.v[0]), ratio);
    }
}

#[test]
fn table_1_shows_computed_beside_published() {
    let tables = convergence("preset=convergence&theme=dark");
    assert_eq!(tables.len(), 2);
    for (table, column) in tables.iter().zip([1, 4]) {
        assert_eq!(
            table.head,
            ["Cells N", "L∞", "published", "order", "L²", "published", "order", "ν", "published"]
        );
        assert_eq!((table.rows.len(), table.rows[0][3].as_str()), (6, "–"));
        for (row, printed) in table.rows.iter().zip(TABLE_1) {
            let wanted =
                [0, column, column, column + 1, column + 1, column + 2, column + 2].map(|i| printed[i]);
            assert_eq!([0, 1, 2, 4, 5, 7, 8].map(|i| &row[i]), wanted);
        }
        for order in table.rows[1..].iter().flat_map(|row| [&row[3], &row[6]]) {
            assert!((0.94..1.06).contains(&order.parse::<f64>().unwrap()), "{order}");
        }
    }
}

#[test]
fn table_2_shows_computed_beside_published() {
    let table = gains("preset=gain-table&scale=linear");
    assert_eq!(table.head[2..6], ["V(T)/V(0)", "published", "ν", "published"]);
    assert_eq!(table.rows.len(), 4);
    for (row, ratio) in table.rows.iter().zip(["3.75 × 10⁻⁶⁰", "1.40 × 10⁻³⁶", "1.05 × 10⁻¹⁸", "3.20 × 10⁻⁸"])
    {
        assert_eq!(row[2..6], [ratio, ratio, "0.5750", "0.5750"]);
    }
}

#[test]
fn published_columns_vanish_after_an_edit() {
    for edit in
        ["horizon=29", "queue=0,2", "laws=lf,mf", "kappa=0.5", "queue_model=conservative", "vary=cells:10,20"]
    {
        assert!(!convergence(&format!("preset=convergence&{edit}")).iter().any(has_published), "{edit}");
        assert!(!has_published(&gains(&format!("preset=gain-table&{edit}"))), "{edit}");
    }
}

#[test]
fn convergence_has_a_table_for_each_law_and_valid_speed() {
    assert!(Convergence::new(&keys("vary=kappa:0.5,0.6")).is_none());
    let both = convergence("vary=cells:10,20");
    let captions: Vec<_> = both.iter().map(|table| &table.caption["Vᵤₚ − V for ".len()..]).collect();
    assert_eq!(captions, ["LF at v = 1", "MF at v = 1", "LF at v = 0.5", "MF at v = 0.5"]);
    assert_eq!(both[3].rows, convergence("vary=cells:10,20&laws=mf&speed=0.5")[0].rows);
    assert_eq!(convergence("vary=cells:10,20&laws=mf&queue_model=smooth").len(), 1);
}
