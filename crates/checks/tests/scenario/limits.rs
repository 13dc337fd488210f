//! Each limit accepts its own value, refuses the next, and says what to lower.

use steadyline::ErrorKind;

use steadyline_checks::support::{assert_mentions, parse, refusal};

#[track_caller]
fn assert_limit(within: &str, beyond: &str, expected: f64, words: &[&str]) {
    parse(within);
    let error = refusal(beyond);
    assert!(matches!(error.kind(), ErrorKind::Limit { limit, .. } if *limit == expected), "{error}");
    assert_mentions(error, words);
}

fn ones(count: usize) -> String {
    vec!["1"; count].join(",")
}

#[test]
fn processors_and_cells() {
    let line = |m| format!("capacity={}", ones(m));
    assert_limit(&line(100), &line(101), 100.0, &["101 processors", "fewer"]);
    assert_limit("cells=100000&T=1", "cells=100001&T=1", 1e5, &["100,000", "Lower cells"]);
}

#[test]
fn steps_and_runs() {
    assert_limit("horizon=20000", "horizon=20000.01", 2e6, &["2,000,001 steps", "Lower horizon"]);
    assert_limit("vary=cfl:1,0.01", "vary=cfl:1,0.001", 2e6, &["steps", "cfl = 0.001"]);
    let sweep = |count| format!("vary=kappa:{}", ones(count));
    assert_limit(&sweep(12), &sweep(13), 24.0, &["26 runs", "fewer"]);
    let laws = |count| format!("laws={}", vec!["lf"; count].join(","));
    assert_limit(&laws(24), &laws(25), 24.0, &["25 runs"]);
}

#[test]
fn stored_values() {
    let until = |horizon| format!("vary=kappa:1,2&horizon={horizon}");
    assert_limit(&until(12499.99), &until(12500.0), 5e7, &["50,000,040 stored values", "Lower horizon"]);
}

#[test]
fn cell_updates_count_only_below_courant_number_1() {
    let fine = |rest| format!("laws=lf&cells=100000&{rest}");
    assert_limit(&fine("cfl=0.5&T=0.25"), &fine("cfl=0.5&T=0.2501"), 2e10, &["cell updates", "Lower cells"]);
    assert_limit(&fine("speed=1,0.5&T=1"), &fine("speed=1,0.5&T=1.001"), 2e10, &["cell updates"]);
    assert_limit(&fine("T=10"), &fine("T=9&cfl=0.99"), 2e10, &["cell updates"]);
}

#[test]
fn sizes_of_numbers() {
    for beyond in
        ["kappa=1.1e12", "kappa=1e999", "inflow=-2e12", "kappa=1e12/0.5", "laws=lf:2e12", "vary=kappa:2e12"]
    {
        assert_limit("kappa=1e12&inflow=-1e12", beyond, 1e12, &["1e12"]);
    }
    for beyond in ["kappa=9e-13", "kappa=1e-999", "queue=0,1e-13"] {
        assert_limit("kappa=1e-12&queue=0", beyond, 1e-12, &["1e-12"]);
    }
    assert_limit("eta=400,600", "eta=400,601", 500.0, &["500.5", "Lower eta"]);
}

#[test]
fn text_and_formulas() {
    assert_limit(&"&".repeat(32768), &"&".repeat(32769), 32768.0, &["32 KB", "Shorten"]);
    let long = |last| format!("inflow={}{last}", "t+".repeat(499));
    parse(&long("10"));
    assert_mentions(refusal(&long("100")), &["inflow", "1,000 characters"]);
    let nested = |depth| format!("inflow={}t{}", "abs(".repeat(depth), ")".repeat(depth));
    parse(&nested(64));
    assert_mentions(refusal(&nested(65)), &["inflow", "nesting", "64"]);
}

#[test]
fn laws_parameters_goals_orders_and_words() {
    let named = |start: &str, count| (0..count).map(|i| format!("{start}.a{i}=1&")).collect::<String>();
    assert_limit(&named("law", 8), &named("law", 9), 8.0, &["9 named laws"]);
    assert_limit(&named("param", 16), &named("param", 17), 16.0, &["17 parameters"]);
    let goals = |count| format!("goals={}", vec!["holds"; count].join(";"));
    assert_limit(&goals(8), &goals(9), 8.0, &["9 goals"]);
    let orders =
        |count| format!("orders={}", (0..count).map(|i| format!("{i}:1")).collect::<Vec<_>>().join(","));
    assert_limit(&orders(1000), &orders(1001), 1000.0, &["1,001 orders"]);
    for (start, most) in [("title=", 120), ("text=", 2000), ("names=a,", 40)] {
        let text = |count| format!("{start}{}", "🙂".repeat(count));
        assert_limit(&text(most), &text(most + 1), most as f64, &["characters", "Shorten"]);
    }
}

#[test]
fn a_scenario_whose_link_would_not_open_is_refused() {
    let formula = vec!["t"; 300].join("<");
    let text = |laws| {
        (0..laws).map(|i| format!("law.a{i}={formula}&")).collect::<String>() + "text=" + &"🙂".repeat(2000)
    };
    assert_limit(&text(7), &text(8), 32768.0, &["32 KB"]);
}

#[test]
fn the_work_of_histories_memory_and_processing_times() {
    let long = |histories| format!("laws=lf&uptime=10&horizon=19999.99&histories={histories}");
    assert_limit(&long(5000), &long(5001), 2e10, &["histories = 5001", "Lower histories"]);
    assert_limit("uptime=0.01&repair=0.01", "uptime=1e-9&repair=1e-9", 10.0, &["uptime", "each time step"]);
    let late =
        |lag| format!("laws=custom&horizon=20000&inflow={}", vec![format!("ago(out,{lag})"); 20].join("+"));
    assert_limit(&late(1), &late(20000), 5e7, &["stored values"]);
    let uneven = |time| format!("horizon=1&processing_time=1,{time}");
    assert_limit(&uneven(1e5), &uneven(2e5), 1e5, &["processing_time", "less different"]);
}
