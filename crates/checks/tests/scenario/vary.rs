//! `vary` with bars runs what each value would run alone.

use steadyline_checks::support::{assert_mentions, keys, parse, refusal};

use crate::round_trip::assert_reads_back;

#[test]
fn each_value_between_bars_gives_the_plant_of_that_value() {
    for (rest, key, values) in [
        ("", "breakdowns", ["none", "2:2:3,1:4:5"]),
        ("", "queue_model", ["smooth", "conservative"]),
        ("names=Saw,Drill&map_x=eta2", "capacity", ["6,3", "6,4,5"]),
        ("capacity=5,5,5", "routes", ["series", "1-2,1-3"]),
        ("", "processing_time", ["none", "1,2"]),
        ("", "uptime", ["never", "10"]),
        ("", "kappa", ["auto", "0.5"]),
        ("laws=custom", "inflow", ["max(0,1-q1)", "2"]),
        ("laws=a&law.a=1", "law.a", ["out", "3"]),
        ("unit=h&horizon=2h", "unit", ["h", "min"]),
    ] {
        let text = format!("{rest}&vary={key}:{}", values.join("|"));
        let alone = values
            .iter()
            .flat_map(|value| keys(&rest.replace("names=Saw,Drill", "")).with(key, value).unwrap().plans());
        assert_eq!(keys(&text).plans(), alone.collect::<Vec<_>>(), "{text}");
        let cases = keys(&text).cases();
        assert_eq!([&cases[0], &cases[cases.len() - 1]].map(|case| case.varied_text().unwrap()), values);
        assert_reads_back(&parse(&text));
    }
}

#[test]
fn one_processors_value_can_be_a_word_or_a_formula() {
    let alone = |texts: [&str; 2]| texts.map(|text| keys(text).plans()).concat();
    assert_eq!(keys("vary=uptime2:never|5").plans(), alone(["", "uptime=never,5"]));
    assert_eq!(keys("vary=flux1:x|full").plans(), alone(["flux=x,4", "flux=full,4"]));
}

#[test]
fn words_can_be_listed_as_numbers_are() {
    for values in ["uptime:5,never", "queue_model:clamped,smooth", "kappa:auto,0.5"] {
        assert_eq!(keys(&format!("vary={values}")), keys(&format!("vary={}", values.replace(',', "|"))));
    }
}

#[test]
fn numbers_between_bars_stay_numbers() {
    let cases = keys("laws=lf&unit=min&vary=delay:1|0.5h").cases();
    assert_eq!(
        cases.iter().map(|case| (case.varied.unwrap().1, case.varied_word())).collect::<Vec<_>>(),
        [(1.0, None), (30.0, None)]
    );
}

#[test]
fn a_value_that_does_not_fit_is_named() {
    assert_mentions(
        refusal("vary=breakdowns:none|3:1:2"),
        &["no processor 3", "vary sets breakdowns = 3:1:2"],
    );
    assert_mentions(refusal("processing_time=1&vary=speed:1,2"), &["beside processing_time"]);
    assert_mentions(refusal("speed=2&vary=processing_time:none|1"), &["beside processing_time"]);
}
