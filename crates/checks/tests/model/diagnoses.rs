//! Trends and causes: the facts behind a verdict's sentences.

use steadyline_analysis::{Cause, Diagnosis, Extras, Trend, Upset};

use steadyline_checks::support::{near, record, run};

fn diagnosis(text: &str) -> Diagnosis {
    record(text, Extras::default()).diagnosis
}

#[test]
fn a_line_that_settles_stays_there_in_a_longer_run() {
    for text in [
        "laws=lf&disturbance=0.5",
        "laws=lf&disturbance=0.1",
        "laws=lf&disturbance=0.5*(t>2)",
        "laws=lf:0.5&disturbance=1-exp(-t)&breakdowns=2:1:2",
        "laws=lf:1&queue=0",
        "laws=custom&inflow=if(t<3,2+sin(t),1)",
        "laws=hand&orders=1:3",
    ] {
        let Trend::Settles(outflow) = diagnosis(text).trend else { panic!("{text} settles") };
        assert!(near(run(&format!("{text}&horizon=300")).series.outflow[30_000], outflow, 0.01), "{text}");
    }
}

#[test]
fn no_line_settles_that_may_still_change() {
    for text in [
        "laws=lf&kappa=1&breakdowns=1:21:31",
        "laws=lf&queue=0,200",
        "laws=lf&queue=0,1e6&eta_queue=1e-9",
        "laws=custom&inflow=4*(t>29.9)",
        "laws=custom&inflow=1+(t>1000)",
        "laws=custom&inflow=2+0.0001*t",
        "laws=custom&inflow=if(integral(out)>200,0,2)",
        "laws=custom&inflow=2&breakdowns=1:40:50",
        "laws=custom&inflow=2&uptime=1e4",
        "laws=custom&inflow=if(q2<1.5,4.01,0)",
        "laws=hand&orders=0:2,50:0",
        "laws=lf:0.9995&queue=0",
    ] {
        assert!(!matches!(diagnosis(text).trend, Trend::Settles(_)), "{text}");
    }
}

#[test]
fn no_trend_is_read_across_a_breakdown() {
    for (inflow, trend) in [("5", Trend::QueuesGrow), ("2+sin(2*t)", Trend::Swings), ("0.1*t", Trend::Grows)]
    {
        assert_eq!(diagnosis(&format!("laws=custom&inflow={inflow}")).trend, trend);
        assert_eq!(
            diagnosis(&format!("laws=custom&inflow={inflow}&breakdowns=2:20:21")).trend,
            Trend::Unclear
        );
    }
}

#[test]
fn causes_explain_the_first_failure() {
    let overfull = diagnosis("preset=overfull&laws=mf");
    assert_eq!(overfull.causes, [Cause::Overfull]);
    assert!(matches!(overfull.later_causes[..], [Cause::Infeasible(3.3..3.5)]), "{overfull:?}");
    for (text, causes) in [
        ("preset=three-processors&capacity=10,10,10&kappa=auto", &[Cause::Weights][..]),
        ("laws=lf:0.9&queue=0", &[Cause::GainAboveStar]),
        ("laws=lf", &[]),
        ("laws=mf&uptime=2", &[Cause::Upset(Upset::Failures)]),
    ] {
        assert_eq!(diagnosis(text).causes, causes, "{text}");
    }
}
