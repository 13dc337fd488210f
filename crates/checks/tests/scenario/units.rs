//! Units are converted, kept as they were typed, and change no result.

use fastrand::Rng;
use steadyline_checks::random::{between, pick};
use steadyline_checks::support::{keys, near, parse, run};
use steadyline_scenario::{Dimension, Draft, Key, ScenarioMap};

use crate::round_trip::assert_reads_back;

const PLANT: &str = "capacity=60/h,45/h&processing_time=6min,0.2h&horizon=8h";

#[test]
fn a_link_keeps_every_unit_that_was_typed() {
    let link = format!(
        "format=1&unit=min&{PLANT}&laws=hand,a&target=36/h&inflow=1/min&orders=10min:40/h,1h:0.5\
         &disturbance=6/h*(t%3E2h)&breakdowns=2:1h:90&uptime=never,2h&repair=1200s&delay=0.5h&warmup=0.1d\
         &vary=capacity2:45/h,1&law.a=ago(out,d)&param.d=30min:0:1h&zoom=0,2h"
    );
    let scenario = keys(&link);
    assert_eq!(scenario.to_string(), link);
    assert_reads_back(&parse(&link));
    let all = scenario.variants()[0].setup.parameters().clone();
    assert_eq!([all.processors[1].capacity, all.horizon, all.delay, all.warmup], [0.75, 480.0, 30.0, 144.0]);
    assert_eq!([all.breakdowns[0].from, all.breakdowns[0].to, all.processors[1].repair], [60.0, 90.0, 20.0]);
    assert_eq!([all.orders[1].time, all.orders[0].value], [60.0, 40.0 / 60.0]);
}

#[test]
fn rates_are_shown_in_the_unit_of_the_first_capacity() {
    let units = keys(&format!("unit=min&{PLANT}")).units();
    assert_eq!(
        [units.written(0.75, Dimension::Rate, 3), units.written(6.0, Dimension::Time, 3)],
        ["45/h", "6 min"]
    );
    assert_eq!(units.typed(0.5, Dimension::Rate, "2/d"), "720/d");
    assert_eq!(keys("unit=min&capacity=1,45/h&flux=0").units().written(0.75, Dimension::Rate, 3), "0.75/min");
    assert_eq!(keys("").units().written(0.75, Dimension::Rate, 3), "0.75");
}

#[test]
fn a_cell_of_the_map_keeps_the_unit_of_the_value_that_it_replaces() {
    let scenario =
        keys(&format!("unit=min&{PLANT}&map_x=capacity1:30/h,90/h&map_y=processing_time2:6,18&map_size=3"));
    let cell = ScenarioMap::new(&scenario).unwrap().axes.scenario(2, 0).unwrap();
    assert_eq!([cell.text(Key::Capacity), cell.text(Key::ProcessingTime)], ["90/h,45/h", "6min,0.1h"]);
    assert_eq!(keys(&cell.to_string()), cell);
}

#[test]
fn processing_times_change_three_defaults() {
    let spelled = run(
        "laws=mf&processing_time=1,2&zeta=0.5&flux=2&queue=0&queue_model=conservative&disturbance=3*sin(t)",
    );
    assert!(run("laws=mf&processing_time=1,2&zeta=0.5&disturbance=3*sin(t)").series == spelled.series);
    assert_eq!(
        parse("processing_time=1&queue_model=clamped").to_string(),
        "format=1&processing_time=1&queue_model=clamped"
    );
    let draft = Draft::read("processing_time=1").unwrap();
    assert_eq!(
        [Key::Flux, Key::Queue, Key::QueueModel].map(|key| draft.items(key).join(",")),
        ["steady,steady", "0,0", "conservative"]
    );
    assert_eq!(keys("vary=processing_time:1").plans(), keys("processing_time=1").plans());
    assert_eq!(keys("preset=eight-processors&processing_time=1").text(Key::Speed), "1");
}

fn random_plant(rng: &mut Rng) -> String {
    let m = rng.usize(1..5);
    let each = |rng: &mut Rng, item: &dyn Fn(&mut Rng) -> String| {
        (0..m).map(|_| item(rng)).collect::<Vec<_>>().join(",")
    };
    format!(
        "capacity={}&processing_time={}&queue={}&uptime={}&repair=10min&target={}/h&horizon=3h&warmup=30min&cells=6\
         &delay={}min&breakdowns=1:50min:1.1h&flux={}&cfl={}&seed={}&disturbance=5/h*(t>100min)+2/h*noise(t/20min)\
         &laws=lf,mf,continuous,guarded,hand,pull&orders=20min:1/min,2h:10/h\
         &law.pull=smooth(ago(out,12min),0.1h)+(15-wip-ordered)*2/h",
        each(rng, &|rng| format!("{}/h", rng.u8(40..90))),
        each(rng, &|rng| format!("{}min", rng.u8(3..15))),
        each(rng, &|rng| rng.u8(0..4).to_string()),
        each(rng, &|rng| pick(rng, &["never", "90min"]).into()),
        between(rng, 5.0, 35.0),
        rng.u8(0..3) * 7,
        pick(rng, &["steady", "full", "10/h"]),
        pick(rng, &["1", "0.8"]),
        rng.u16(..),
    )
}

#[test]
fn the_unit_changes_no_result() {
    let mut rng = Rng::with_seed(40);
    for _ in 0..40 {
        let plant = random_plant(&mut rng);
        let in_hours = parse(&format!("unit=h&{plant}")).simulate().unwrap();
        for (unit, hours) in [("s", 1.0 / 3600.0), ("min", 1.0 / 60.0), ("d", 24.0)] {
            for (run, expected) in
                parse(&format!("unit={unit}&{plant}")).simulate().unwrap().iter().zip(&in_hours)
            {
                let context = format!("{:?} in unit={unit}&{plant}", run.law());
                let (own, other) = (&run.measures, &expected.measures);
                let agrees = |a: f64, b: f64| near(a, b, 1e-6) || (a - b).abs() < 1e-7;
                let all_agree =
                    |a: &[f64], b: &[f64]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agrees(*a, *b));
                assert!(all_agree(&run.series.wip, &expected.series.wip), "{context}");
                assert!(all_agree(&own.mean_queue, &other.mean_queue), "{context}");
                assert!(all_agree(&own.utilisation, &other.utilisation), "{context}");
                assert!(agrees(own.throughput / hours, other.throughput), "{context}");
                assert!(agrees(own.order_spread / hours, other.order_spread), "{context}");
                assert!(
                    agrees(own.lead_time.unwrap_or(0.0) * hours, other.lead_time.unwrap_or(0.0)),
                    "{context}"
                );
                assert_eq!(run.verdict.holds, expected.verdict.holds, "{context}");
            }
        }
    }
}
