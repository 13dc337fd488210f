//! Input as people type and paste it gives the same scenario as the clean form.

use steadyline_checks::support::{parse, refusal};

#[track_caller]
fn assert_same(clean: &str, typed: &[&str]) {
    for text in typed {
        assert_eq!(parse(text).to_string(), parse(clean).to_string(), "{text}");
        assert!(parse(text) == parse(clean), "{text}");
    }
}

#[test]
fn letter_case_and_word_separators() {
    assert_same("eta_queue=2", &["ETA_QUEUE=2", "eta-queue=2", "etaQueue=2", "etaqueue=2"]);
    assert_same("preset=small-gain", &["Preset=Small_Gain", "preset=smallGain"]);
    assert_same(
        "laws=lf:0.5,custom&flux=full&inflow=sin(t)+f2",
        &["LAWS=LF:0.5,Custom&Flux=FULL&inflow=SIN(T)+F2"],
    );
    assert_same("vary=eta_queue2:1,2&queue_model=smooth", &["vary=EtaQueue2:1,2&queueModel=Smooth"]);
}

#[test]
fn symbols_as_keys() {
    assert_same(
        "capacity=7,5&speed=2&flux=3&queue=1&length=2&cells=9&horizon=8",
        &[
            "mu=7,5&v=2&f0=3&q0=1&l=2&N=9&T=8",
            "μ=7,5&V=2&F0=3&Q0=1&L=2&n=9&t=8",
            "\u{b5}=7,5&v=2&f0=3&q0=1&l=2&N=9&T=8",
        ],
    );
    assert_same(
        "eta=1&eta_queue=2&kappa=0.3&epsilon=0.2&zeta=0.1",
        &[
            "η=1&η̃=2&κ=0.3&ε=0.2&ζ=0.1",
            "Η=1&Η̃=2&Κ=0.3&Ε=0.2&Ζ=0.1",
            "%CE%B7=1&%CE%B7%CC%83=2&%ce%ba=0.3&ϵ=0.2&ζ=0.1",
        ],
    );
    assert_same("vary=capacity1:6,8", &["vary=μ1:6,8", "vary=mu1:6,8"]);
    assert_same("vary=flux2:1,2", &["vary=f02:1,2"]);
}

#[test]
fn spaces_empty_pairs_and_brackets() {
    assert_same(
        "capacity=7,5&laws=lf:0.5,mf&vary=kappa:1,2&inflow=max(0,t-1)",
        &[
            " capacity = 7 , 5 & laws = lf : 0.5 , mf & vary = kappa : 1 , 2 & inflow = max ( 0 , t - 1 ) \r\n",
            "&&capacity=[7, 5]&& &laws=[lf:0.5, mf]&vary=kappa:[1, 2]&inflow=max(0,t-1)&",
            "capacity=7,\u{a0}5&laws=lf:0.5,%20mf&vary=kappa:1,2&inflow=max(0,%20t-1)%20",
        ],
    );
}

#[test]
fn addresses() {
    assert_same(
        "kappa=0.5&cfl=0.9",
        &[
            "#kappa=0.5&cfl=0.9",
            "?kappa=0.5&cfl=0.9",
            "#?kappa=0.5&cfl=0.9",
            "index.html#kappa=0.5&cfl=0.9",
            "https://example.org/a=b/index.html?kappa=0.5&cfl=0.9",
            "file:///C:/C%23/My%20Notes/steadyline-offline.html?kappa=0.5&cfl=0.9",
            "localhost:8000?cfl=0.9#kappa=0.5",
            "?κ=0.1&cfl=0.9#kappa=0.5",
            "?κ=.1&kappa=0.1&cfl=0.9#kappa=0.5",
        ],
    );
    assert_same(
        "",
        &[
            "#",
            "?",
            "https://example.org",
            "https://example.org/demo/#",
            "example.org/demo",
            "index.html",
            "/demo/",
            "localhost:8000",
            "127.0.0.1:8000",
            "{}",
        ],
    );
}

#[test]
fn what_pages_and_mail_programs_do() {
    assert_same(
        "kappa=0.5&inflow=max(0,1+f2)*(q2<=0)",
        &[
            "kappa=0.5&amp;inflow=max(0,1+f2)*(q2<=0)",
            "kappa=0.5&amp;amp;inflow=max(0,1+f2)*(q2<=0)",
            "kappa=0%2E5&inflow=max%280%2C1%2Bf2%29%2A%28q2%3C%3D0%29",
            "https://example.org/#kappa%3D0.5%26inflow%3Dmax(0%2C1%2Bf2)*(q2%253C%253D0)",
            "https://example.org/%23kappa%3D0.5%26inflow%3Dmax(0%2C1%2Bf2)*(q2%3C%3D0)",
            "https://example.org/%23kappa%3D0.5%26inflow%3Dmax(0%2C1%2Bf2)*(q2%3C%3D0)?utm_source=mail",
            "https://example.org/index.html%23kappa=0.5&inflow=max(0,1+f2)*(q2<=0)",
            "https://example.org/?utm_source=mail%23kappa=0.5&inflow=max(0,1+f2)*(q2<=0)",
            "#kappa=0.5%26inflow=max(0,1+f2)*(q2<=0)",
            "#kappa=0.5%26inflow=max(0,1+f2)*(q2<=0)&utm_source=mail",
        ],
    );
}

#[test]
fn punctuation_from_the_sentence() {
    assert_same(
        "kappa=0.5",
        &[
            "#kappa=0.5.",
            "#kappa=0.5)",
            "#kappa=0.5).",
            "#kappa=0.5]",
            "<https://example.org/#kappa=0.5>",
            "#kappa%3D0.5).",
        ],
    );
    assert_same(
        "inflow=max(0,t)",
        &["inflow=max(0,t))", "inflow=max(0,t).", "inflow=max%280,t)).", "inflow=max(0,t)]"],
    );
    assert_same("capacity=7,5", &["capacity=[7,5]]", "capacity=[7,5])."]);
}

#[test]
fn tracking_keys() {
    assert_same(
        "kappa=0.5",
        &[
            "?utm_source=a&UTM_Medium=b&utm_source=c&fbclid=%%&gclid=#kappa=0.5",
            "#kappa=0.5?utm_campaign=x",
            "#kappa=0.5&fbclid=a.b",
            r#"{"utm_source": "mail", "kappa": 0.5}"#,
        ],
    );
}

#[test]
fn numbers() {
    assert_same(
        "kappa=0.5",
        &["kappa=.5", "kappa=5E-1", "kappa=1/2", "kappa=1 / 2", "kappa=5e−1", "kappa=+0.5", "kappa=0,5"],
    );
    assert_same(
        "disturbance=-0.5",
        &["disturbance=−0.5", "disturbance=−1/2", "disturbance=-0,5", "disturbance=- 0.5"],
    );
    assert_same("cells=100", &["cells=1e2", "cells=100.0", "cells=1e+2"]);
    assert_same("kappa=0", &["kappa=-0", "kappa=0e999", "kappa=0/3"]);
    assert_same("capacity=6.5,4", &["capacity=6,5;4", "capacity=[6,5; 4]"]);
    assert_same("laws=lf:0.5,mf&vary=cfl:0.5,1", &["laws=lf:0,5;mf&vary=cfl:0,5;1"]);
    assert_same("inflow=0.5*f2", &["inflow=0,5*f2"]);
    assert_eq!(parse("capacity=6,5").setups()[0].processors(), 2);
}

#[test]
fn a_key_twice_with_one_meaning() {
    assert_same("kappa=0.5&speed=2", &["kappa=.5&κ=1/2&speed=2,2&v=2"]);
}

#[test]
fn keys_override_the_preset_in_any_order() {
    assert_same("preset=growing-queue&eta=1", &["eta=1&preset=growing-queue", "?eta=1#preset=growing-queue"]);
}

#[test]
fn files_as_people_save_them() {
    assert_same(
        "capacity=7,5&kappa=0.5&laws=lf:0.5,mf&flux=max(x,1),full",
        &[
            r#"{"capacity": [7, 5], "kappa": 5e-1, "laws": ["lf:0.5", "mf"], "flux": ["max(x,1)", "full"]}"#,
            "\u{feff}{\r\n\t\"MU\": [\"7\", \"5\"],\r\n\t\"\\u03ba\": \"1\\/2\",\r\n\"Laws\": \"LF:0.5, MF\", \"f0\": \"max(x,1),full\"\r\n}\r\n",
        ],
    );
}

#[test]
fn other_sites_own_the_query_where_the_scenario_follows_the_hash() {
    assert_same(
        "preset=wave",
        &[
            "index.html?mc_cid=1#preset=wave",
            "https://a.org/?ref&x.y=1&id=1&id=2#preset=wave",
            "?preset=wave&s=1#format=1",
        ],
    );
    for text in ["index.html?mc_cid=1#preset=wave&kapa=1", "index.html?preset=wave&kapa=1", "?kapa=1#"] {
        assert_eq!(refusal(text).key(), Some("kapa"), "{text}");
    }
}

#[test]
fn shares_as_percentages() {
    assert_same("routes=1-2,2-2:0.25&zeta=0.07&laws=lf:0.5", &["routes=1-2,2-2:25%&zeta=7%&laws=lf:50%"]);
    assert_same(
        "routes=2-2:0.25,1-2",
        &["routes=2-2:25%,1-2", "routes=2-2:25%25,1-2", "routes=2-2:25,0 %;1-2"],
    );
}

#[test]
fn empty_lists_in_a_file() {
    let file = r#"{"preset": "breakdown", "breakdowns": [], "routes": [], "orders": [], "names": [], "hide": [],
                   "figures": [], "controls": [], "show": [], "open": [], "goals": [], "vary": []}"#;
    assert_same("preset=breakdown&breakdowns=none&figures=none&controls=none&show=none", &[file]);
    assert_eq!(refusal(r#"{"laws": []}"#).key(), Some("laws"));
}

#[test]
fn units_and_names_as_people_write_them() {
    assert_same(
        "unit=h&capacity=60/h,1.5/min&processing_time=6min",
        &["Unit=Hours&capacity=60 / H;1,5/minute&processingTime=6 minutes"],
    );
    assert_same(
        "laws=pull&law.pull=kp*out&param.kp=1&vary=kp:1,2",
        &["laws=Pull&Law.PULL=K_p out&PARAM.Kp=1&vary=param.KP:1,2"],
    );
}
