//! A refusal names the key, the value and the rule.

use steadyline::ErrorKind::{self, Conflict, NewerFormat, Syntax, UnknownKey, Value};
use steadyline_scenario::{Key, Scenario};
use steadyline_words::errors::{labelled, rule};

use steadyline_checks::support::{assert_mentions, parse, refusal};

#[test]
fn errors_name_key_value_and_rule() {
    let cases: &[(&str, ErrorKind, &str)] = &[
        ("cfl=1.5", Value, "at most 1"),
        ("cfl=0", Value, "above 0"),
        ("capacity=6,-4", Value, "above 0"),
        ("capacity=6,,4", Value, "empty place"),
        ("speed=0", Value, "above 0"),
        ("speed=1,2,3", Conflict, "has 3 values, but capacity has 2"),
        ("flux=5", Conflict, "capacity, which is 4 in processor 2"),
        ("flux=-1", Value, "at least 0"),
        ("flux=- 1", Value, "at least 0"),
        ("queue=-1", Value, "at least 0"),
        ("length=NaN", Value, "a number above 0"),
        ("horizon=inf", Value, "a number above 0"),
        ("cells=2.5", Value, "whole number"),
        ("cells=1,000", Value, "thousands"),
        ("eta=0", Value, "above 0"),
        ("flux_weight=auto,1", Value, "cannot be part of a list"),
        ("kappa=1/0", Value, "divide by 0"),
        ("kappa=<b>x", Value, "at least 0. It can also be auto."),
        ("zeta=1", Value, "below 1"),
        ("laws=custom:1", Value, "only lf, mf and guarded"),
        ("laws=lf:-1", Value, "at least 0"),
        ("epsilon=0.001&queue_model=smooth", Conflict, "τ = 0.01"),
        ("vary=laws:lf|mf", Value, "list them all in laws"),
        ("vary=routes:1,2", Value, "numeric key"),
        ("vary=breakdowns:none|2:2", Value, "“2:2” must be processor:from:to"),
        ("vary=figures:map|line", Value, "any model key"),
        ("capacity=60/h", Conflict, "only if unit is set"),
        ("horizon=8/h&unit=h", Value, "must be a time"),
        ("target=6min&unit=h", Value, "must be a rate"),
        ("cells=6min&unit=h", Value, "without a unit"),
        ("capacity=50%", Value, "a number above 0"),
        ("processing_time=6m&unit=h", Value, "as in 6 min"),
        ("capacity=60 pcs/h&unit=h", Value, "as in 60/h"),
        ("unit=week", Value, "s, min, h or d"),
        ("processing_time=0", Value, "above 0"),
        ("speed=1&processing_time=2", Conflict, "beside processing_time"),
        ("target=4", Conflict, "below 4, the most that processor 2 lets through"),
        ("warmup=30", Conflict, "below the horizon"),
        ("uptime=0", Value, "above 0"),
        ("seed=2147483648", Value, "from 0 to 2147483647"),
        ("histories=10001", Value, "from 1 to 10,000"),
        ("history=0", Value, "from 1 to 10,000"),
        ("orders=2:1,2:3", Value, "“2:3” is out of order"),
        ("orders=-1:1", Value, "below 0"),
        ("orders=1", Value, "time:value"),
        ("names=a,b,c", Conflict, "has 3 values, but capacity has 2"),
        ("param.k=1:2", Value, "value:least:most"),
        ("param.k=1:5:2", Value, "lower one first"),
        ("param.wip=1", Conflict, "already means something"),
        ("param.f3=1", Conflict, "already means something"),
        ("param.delay=1", Conflict, "already means something"),
        ("law.mf=1", Conflict, "already means something"),
        ("law.my_law=1", UnknownKey, "a name must be a letter"),
        ("law.2a=1", UnknownKey, "a name must be a letter"),
        ("law.a=ago(out,d)&param.d=-1", Value, "at least 0, but is −1"),
        ("inflow=smooth(out,0)", Value, "above 0, but is 0"),
        ("disturbance=noise(t,100)", Value, "from 0 to 99"),
        ("laws=a:1&law.a=1", Value, "take a gain"),
        ("open=param.k", Conflict, "no param.k"),
        ("open=capacity3", Value, "no processor 3"),
        ("open=goals", Value, "model key"),
        ("goals=holds&vary=kappa:1,2", Conflict, "beside vary"),
        ("lang=<b>x", Value, "language tag"),
        ("show=titles,none", Value, "cannot be part of a list"),
        ("vary=kappa", Value, "with values"),
        ("vary=capacity3:1", Value, "no processor 3"),
        ("vary=cfl:1,2", Value, "at most 1"),
        ("zoom=5,1", Value, "earlier one first"),
        ("map_x=kappa:1,0", Value, "lower one first"),
        ("map_size=129", Value, "2 to 128"),
        ("format=2&hologram=1", NewerFormat, "newer"),
        ("hologram=1", UnknownKey, "unknown key"),
    ];
    for (text, kind, rule) in cases {
        let (key, value) = text.split('&').next().unwrap().split_once('=').unwrap();
        let error = refusal(text);
        assert_eq!((error.kind(), error.key(), error.value()), (kind, Some(key), Some(value)), "{text}");
        assert_mentions(error, &[&format!("{key} = {value}: "), rule]);
    }
}

#[test]
fn a_typo_gets_the_nearest_name() {
    for (text, nearest) in [
        ("kapa=1", "kappa"),
        ("capcaity=1", "capacity"),
        ("eta_que=1", "eta_queue"),
        ("preset=small-gian", "small-gain"),
        ("laws=lf,continous", "continuous"),
        ("queue_model=smoth", "smooth"),
        ("vary=kapa:1,2", "kappa"),
        ("flux=ful", "full"),
        ("kappa=atuo", "auto"),
        ("figures=ratios", "ratio"),
        ("params.k=1", "param.k"),
        ("law_pull=1", "law.pull"),
        ("laws=pul&law.pull=1", "pull"),
        ("inflow=capp&param.cap=1", "cap"),
        ("goals=troughput>1", "throughput"),
    ] {
        assert_mentions(refusal(text), &[&format!("Did you mean {nearest}?")]);
    }
}

#[test]
fn no_key_takes_an_empty_value() {
    for key in Key::ALL.iter().map(|key| key.name()) {
        // Brackets are a text like any other.
        let blank = if Key::find(key).unwrap().is_text() { "%20" } else { "[ ]" };
        for text in
            [format!("{key}="), format!("#{key}"), format!("{key}={blank}"), format!("{{\"{key}\": \"\"}}")]
        {
            assert_eq!(refusal(&text).key(), Some(key));
            assert_mentions(refusal(&text), &["empty"]);
        }
    }
}

#[test]
fn a_key_twice_with_two_meanings_is_refused() {
    for text in
        ["kappa=1&κ=2", "?kappa=1&kappa=2#cfl=1", "?kappa=1&kappa=2#kappa=3", r#"{"kappa": 1, "kappa": 2}"#]
    {
        assert_eq!(refusal(text).kind(), &Conflict);
        assert_mentions(refusal(text), &["kappa = 2", "twice", "“1”"]);
    }
}

#[test]
fn a_split_decimal_comma_is_mentioned_once() {
    for text in
        ["eta=0,5", "laws=lf:0,5", "speed=1,5&capacity=4,4,4", "vary=cfl:0,5", "flux=2,5", "vary=flux:2,5"]
    {
        assert_eq!(refusal(text).to_string().matches("decimal comma").count(), 1, "{text}");
    }
    for text in ["eta=0", "vary=kapa:1,2", "flux=2;5", "cfl=1,5", "flux=5&capacity=6,4"] {
        assert!(!refusal(text).to_string().contains("decimal comma"), "{text}");
    }
}

#[test]
fn a_mistyped_pair_is_not_taken_for_an_address() {
    for text in
        ["kappa:0.5", "kappa 0.5", "kappa0.5", "0.5", "cfl 1/2", "eta/2=3", "laws:lf", "capacity: 6.5, 4"]
    {
        assert_eq!(refusal(text).kind(), &UnknownKey, "{text}");
    }
}

#[test]
fn an_error_says_where_an_untyped_value_comes_from() {
    assert_mentions(refusal("preset=eight-processors&capacity=6,4"), &["speed", "preset eight-processors"]);
    assert_mentions(refusal("flux=4&vary=capacity2:4,3"), &["flux = 4", "vary sets capacity2 = 3"]);
}

#[test]
fn a_broken_file_is_refused_with_its_line() {
    for (text, line) in [
        ("{", 1),
        ("{\n\"cfl\": 1,\n,}", 3),
        ("{\n/* cfl\n}", 2),
        ("{\n\"cfl\": {}}", 2),
        ("{'cfl': 1}", 1),
        ("{}\n{}", 2),
    ] {
        assert_eq!(refusal(text).kind(), &Syntax);
        assert_mentions(refusal(text), &[&format!("Line {line} ")]);
    }
    for value in ["null", "true", "[]", "[1, 1]"] {
        assert_eq!(refusal(&format!("{{\"cfl\": {value}}}")).key(), Some("cfl"));
    }
}

#[test]
fn keys_are_never_dropped_as_part_of_an_address() {
    assert_mentions(refusal("My file:\n{\"kappa\": 0.5}"), &["Line 1 ", "nothing before it but comments"]);
    for text in ["https://example.org/kappa=0.5", "https://example.org/ kappa=0.5", "/notes\nkappa 0.5"] {
        assert_eq!(refusal(text).kind(), &UnknownKey, "{text}");
    }
}

#[test]
fn a_file_may_have_trailing_commas_comments_and_a_fence() {
    for text in [
        r#"{"kappa": 0.5, "capacity": [7, 4,],}"#,
        "// notes\n{\"kappa\": 0.5, // half\n\"capacity\": /* μ */ [7, 4] # wide\n}",
        "/* notes */ {\"kappa\": 0.5/* half */, \"capacity\": [7, 4]}",
        "```json\r\n{\"kappa\": 0.5, \"capacity\": [7, 4]}\r\n```\r\n",
        "```\nkappa=0.5&capacity=7,4\n```",
        "`https://example.org/#kappa=0.5&capacity=7,4`",
    ] {
        assert_eq!(parse(text), parse("kappa=0.5&capacity=7,4"), "{text}");
    }
}

#[test]
fn a_bad_plant_is_refused_with_its_route_or_processor() {
    let many = |count, item: &str| vec![item; count].join(",");
    for (text, words) in [
        ("routes=1-2,2-3,3-1:0.5", "3-1:0.5 leads into processor 1"),
        ("routes=1-2,2-4", "2-4 names processor 4"),
        ("routes=0-2", "0-2: names processor 0"),
        ("routes=1-2,2-3,1-2", "from processor 1 to processor 2 is given twice"),
        ("routes=1-2:0.7,1-3:0.6", "from processor 1 add up to 1.3"),
        ("routes=1-2:1,1-3", "from processor 1 leave nothing for 1-3"),
        ("routes=1-2:1.5,2-3", "1-2:1.5 from processor 1 must be above 0 and at most 1"),
        ("routes=1-2:0,2-3", "above 0"),
        ("routes=1-2", "can reach processor 3"),
        ("routes=1-2,2-3,3-2", "never leave the plant from processor"),
        (
            "routes=1-2,2-3,3-2:0.9",
            "processor 3 holds product longer than η allows. Lower eta or the loop's share",
        ),
        ("routes=1-2-3", "1-2-3: must be one route"),
        ("routes=1-2,2-3,3-2:0,25", "decimal comma"),
        ("routes=serie", "Did you mean series?"),
        ("routes=series,1-2", "cannot be part of a list"),
        (&format!("routes={}", many(401, "1-2")), "401 routes"),
        ("breakdowns=4:1:2", "there is no processor 4"),
        ("breakdowns=2:3:3", "processor 2 must stop at 0 or later, and start again after that"),
        ("breakdowns=2:-1:3", "at 0 or later"),
        ("breakdowns=2:1", "2:1: must be processor:from:to"),
        ("breakdowns=2:1:2,5", "decimal comma"),
        (&format!("breakdowns={}", many(101, "1:1:2")), "101 breakdowns"),
        ("delay=-1", "at least 0"),
        ("density=-1", "at least 0"),
        ("density=1,none,2", "cannot be part of a list"),
    ] {
        let error = refusal(&format!("capacity=5,5,5&{text}"));
        assert_eq!(error.key(), text.split('=').next(), "{text}");
        assert_mentions(&error, &[words]);
        assert_eq!(error.to_string().contains("decimal comma"), words == "decimal comma", "{error}");
    }
    let error = parse("density=1-4*x").simulate().unwrap_err();
    assert_mentions(error, &["density = 1-4*x", "x = 0.255 in processor 1"]);
}

#[test]
fn commas_that_a_shell_turned_into_spaces_get_a_hint() {
    for (text, meant) in [
        ("capacity=8 4", "8,4"),
        ("laws=lf mf", "lf,mf"),
        ("kappa=0 5", "0,5"),
        ("vary=cfl:1 0.5", "cfl:1,0.5"),
    ] {
        assert_mentions(refusal(text), &[&format!("Did you mean {meant}?"), "PowerShell", "quotes"]);
    }
    assert!(!refusal("capacity=8 x").to_string().contains("PowerShell"));
}

#[test]
fn a_form_gets_labels_and_names_and_hears_of_no_comma_that_nobody_typed() {
    for (text, processor, message) in [
        ("capacity=6,0", Some(1), "Capacity of processor 2 must be a number above 0."),
        ("capacity=6,0&names=Saw,Drill", Some(1), "Capacity of Drill must be a number above 0."),
        (
            "capacity=,4&names=Saw,Drill",
            Some(0),
            "Capacity of Saw: the value is empty. It must be a number above 0.",
        ),
        ("processing_time=1,x", Some(1), "Processing time of processor 2 must be a number above 0."),
        ("cfl=2", None, "Courant number must be a number above 0 and at most 1."),
        (
            "unit=min&capacity=60/h,30/h&flux=40/h&names=Saw,Drill",
            Some(1),
            "Initial flux of Drill must be at most the capacity, which is 30/h in Drill. \
             Lower “Initial flux” or raise “Capacity”.",
        ),
    ] {
        let error = Scenario::parse(text).unwrap_err();
        assert_eq!((error.processor(), &*labelled(&error)), (processor, message));
    }
    let error = Scenario::parse("capacity=5,5,5&routes=1-2&names=Saw,Drill,Paint").unwrap_err();
    assert_eq!(rule(&error), "no product can reach Paint. Add a route to it.");
}

#[test]
fn an_unknown_name_is_offered_only_if_a_parameter_can_have_it() {
    for (formula, name) in
        [("out+Gain*2", Some("gain")), ("f3", None), ("x", None), ("horizon", None), ("1+", None)]
    {
        assert_eq!(Scenario::parse(&format!("inflow={formula}")).unwrap_err().unknown_name(), name);
    }
}

#[test]
fn a_named_law_that_gives_no_number_is_named() {
    let error = parse("laws=lf,odd&law.odd=sqrt(1-t)").simulate().unwrap_err();
    assert_mentions(error, &["law.odd = sqrt(1-t)", "NaN at t = 1.01"]);
}
