//! Rows from a spreadsheet, pasted into the table of stations.

use steadyline_editing::Tool;
use steadyline_scenario::Key;

use crate::support::{PLANT, assert_mentions, clean, keys, using};

/// The table's columns after a paste, and what was said.
fn paste(cell: [usize; 2], text: &str) -> Result<([String; 5], String), String> {
    let made = using(&clean(PLANT), Tool::Paste, cell, "", text)?;
    let columns = [Key::Names, Key::Capacity, Key::ProcessingTime, Key::Uptime, Key::Repair];
    Ok((columns.map(|key| keys(&made.link).text(key)), made.said.join(" ")))
}

#[test]
fn the_same_rows_read_the_same_however_they_were_copied() {
    for text in [
        "Cut\t60\t6\nWeld\t47.5\t12",
        "Cut\t60\t6\r\nWeld\t47,5\t12\r\n",
        "\u{feff}Cut\t60\t6\rWeld\t47,5\t12\r\r",
        "\tCut\t60\t6\t\t\n\t\t\t\n\tWeld\t47.5\t12\t\t\n",
        "Name\tCapacity\tProcessing time\nCut\t60\t6\nWeld\t47.5\t12",
        "My plant\t\t\nStation\tParts per hour\tMinutes\nCut\t60\t6\nWeld\t47.5\t12",
        "Time (min)\tMachine\tRate [1/h]\n6\tCut\t60\n12\tWeld\t47.5",
        "Station;Kapazität (Teile/Std);Bearbeitungszeit (Minuten)\nCut;60;6\nWeld;47,5;12",
        "sep=;\nCut;60;6\nWeld;47,5;12",
        "name,capacity,time\n\"Cut\",60,6\nWeld,\"47,5\",12",
        "Cut, 60 parts/h, 6 min\nWeld, 47.5 per hour, 12\u{a0}minutes",
        "| Name | Capacity | Time |\n|---|--:|--:|\n| Cut | 60 | 6 |\n| Weld | 47.5 | 12 |",
    ] {
        let (columns, said) = paste([0, 0], text).unwrap_or_else(|reason| panic!("{text:?}: {reason}"));
        assert_eq!(columns, ["Cut,Weld", "60/h,47.5/h", "6min,12min", "never", "1"], "{text:?}");
        assert_eq!(said, "2 rows are pasted. This also sets “Target throughput z” to 42/h.", "{text:?}");
    }
}

#[test]
fn a_header_gives_units_and_failures_and_names_what_is_left_out() {
    let text = "Station\tCost\tCapacity (parts/min)\tCycle time (s)\tMTBF (h)\tMTTR (min)\n\"A, \"\"big\"\"\"\t9\t1\t90\t\t\nB\t9\t2\t30\t4\t20\nTotal\t18\t3\t120";
    let (columns, said) = paste([2, 1], text).unwrap();
    assert_eq!(columns[1..], ["1/min,2/min", "90s,30s", "never,4h", "1,20min"]);
    assert_mentions(&columns[0], &["big", "B"]);
    assert_mentions(said, &["The column “Cost” is left out.", "The row of totals is left out."]);
}

#[test]
fn a_block_fills_the_cells_from_where_it_is_pasted() {
    for (cell, text, expected) in [
        ([0, 1], "50\n52,5\n", ["Saw,Mill,Paint", "50/h,52.5/h,70/h", "6min,12min,9min"]),
        ([0, 1], "Capacity\n50\n52,5\n", ["Saw,Mill,Paint", "50/h,52.5/h,70/h", "6min,12min,9min"]),
        ([1, 1], "50\t1\n52\t2\n54\t3", ["Saw,Mill,Paint,", "60/h,50/h,52/h,54/h", "6min,1min,2min,3min"]),
        ([1, 0], "Drill\nPack", ["Saw,Drill,Pack", "60/h,45/h,70/h", "6min,12min,9min"]),
        ([2, 2], "Pack\t80\t3", ["Saw,Mill,Pack", "60/h,45/h,80/h", "6min,12min,3min"]),
        ([0, 0], "10\t1 200\t6\n20\t1,200.5\t7", ["10,20", "1200/h,1200.5/h", "6min,7min"]),
    ] {
        let (columns, _) = paste(cell, text).unwrap_or_else(|reason| panic!("{text:?}: {reason}"));
        assert_eq!(columns[..3], expected, "{text:?}");
    }
}

#[test]
fn rows_that_cannot_be_read_say_where_and_why() {
    for (text, words) in [
        ("Name\tCapacity\tTime\nCut\t60\t6\nWeld\tfast\t12", &["row 3", "“fast”", "Capacity"][..]),
        ("Cut\t60\t6\nWeld\t45", &["row 2", "nothing", "Processing time"]),
        ("Cut\t60\t-6\nWeld\t45\t1", &["row 1", "above 0"]),
        ("Cut\t1,200\t6\nWeld\t45\t1", &["“1,200”", "thousands"]),
        ("Cut\t1.200\t6,5\nWeld\t45\t1", &["“1.200”", "thousands"]),
        ("Cut\t1\t2\t3\t4\t5", &["row 1", "more columns"]),
        ("Name\tCapacity\tTime\n", &["no row"]),
        ("\t\n\t\n", &["no row"]),
    ] {
        assert_mentions(paste([0, 0], text).unwrap_err(), words);
    }
    assert_mentions(paste([0, 0], &"Cut\t60\t6\n".repeat(101)).unwrap_err(), &["100"]);
}
