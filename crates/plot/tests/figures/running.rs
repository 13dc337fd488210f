//! A plant in its own words and units, judged by its flow.

use steadyline_model::Law;
use steadyline_plot::{Ink, Pen, Scene, Shape, SheetStyle};
use steadyline_scenario::Figure;
use steadyline_study::{Study, Task};

use crate::support::*;

const PLANT: &str = "unit=min&capacity=60/h,45/h,70/h,55/h&processing_time=6,12,9,6&target=40/h&horizon=240\
                     &laws=lf&names=Saw,V_up,Paint,Pack&breakdowns=2:60:90";

#[test]
fn the_line_shows_names_times_and_the_bottleneck() {
    for width in [340.0, 900.0] {
        let scene = studied(&format!("{PLANT}&figures=line")).view(width).line_at(0.0);
        let middle = |wanted: &str| {
            labels(&scene).iter().find(|(text, _)| text.ends_with(wanted)).expect(wanted).1.centre().0
        };
        let second = scene.processors[1].area;
        for text in ["V_up", "45/h", "12 min", "bottleneck"] {
            assert!((second.left..second.right).contains(&middle(text)), "{text}");
        }
        let lengths: Vec<f64> = scene
            .handles
            .iter()
            .filter(|handle| handle.target.starts_with("capacity"))
            .map(|handle| handle.area.width())
            .collect();
        assert_near(lengths[0] / lengths[1], 0.5, 0.01);
        assert_near(lengths[2] / lengths[1], 0.75, 0.01);
    }
    let in_hours = studied("unit=h&capacity=5,5&processing_time=0.1,1.5&horizon=1&figures=line")
        .view(900.0)
        .line_at(0.0);
    assert!(texts(&in_hours).contains(&"takes 6 min") && !texts(&in_hours).contains(&"bottleneck"));
}

#[test]
fn a_rate_lies_at_its_tick_in_the_unit_of_the_capacities() {
    let scene = scene(PLANT, Figure::Outflow);
    let tick = labels(&scene).iter().find(|(text, _)| *text == "40/h").unwrap().1.centre().1;
    assert_near(lines(&scene, pen(Law::Linear))[0][0].1, tick, 0.2);
    for label in ["Time t (min)", "target flow z = 40/h", "V_up down"] {
        assert!(texts(&scene).contains(&label), "{label}");
    }
}

#[test]
fn judged_by_flow_no_figure_has_a_tint_or_speaks_of_the_bound() {
    let speaks = |judge: &str| {
        let studied =
            studied(&format!("judge={judge}&horizon=5&map_size=3&figures=line,lyapunov,control,wip,map"));
        let sheet = studied.sheet(&SheetStyle::default());
        let is_tint = |shape: &Shape| *shape == Shape::Polygon(Ink::ALARM.faded(5));
        let words = sheet.svg() + &studied.map().describe(1, 1);
        [!marks(&sheet.scene, is_tint).is_empty(), words.contains("ound "), words.contains("holds")]
    };
    assert_eq!([speaks("bound"), speaks("flow")], [[true; 3], [false; 3]]);
}

#[test]
fn a_links_title_and_text_are_named_as_its_authors() {
    let style = SheetStyle { link: Some("index.html".into()), ..SheetStyle::default() };
    let sheet = studied("horizon=1&title=Our%20plant&text=%3Cb%3E%20V_up").sheet(&style);
    assert_eq!(texts(&sheet.scene)[..3], ["Our plant", "<b> V_up", "From the author of this scenario"]);
    assert!(sheet.svg().contains(">&#60;b&#62; V_up</text>"));
}

#[test]
fn the_penny_fab_lies_on_its_best_case() {
    let scene = scene(
        "capacity=0.5,0.5,0.5,0.5&processing_time=2&cells=5&horizon=400&warmup=200&laws=pull\
         &law.pull=out+0.2*(w-wip)&param.w=1&vary=w:1,2,3,6",
        Figure::Tradeoff,
    );
    let (best, path) = (
        lines(&scene, Pen::BOUND).remove(0),
        marks(&scene, |shape| matches!(shape, Shape::Dot(Ink::PAPER, _))),
    );
    assert_eq!(path.len(), 4);
    for (x, y) in path.concat() {
        let pair = best.windows(2).find(|pair| pair[1].0 >= x).unwrap();
        assert_near(pair[0].1 + (x - pair[0].0) / (pair[1].0 - pair[0].0) * (pair[1].1 - pair[0].1), y, 1.5);
    }
}

#[test]
fn named_laws_have_pens_of_their_own() {
    let names = ["a", "b", "c", "d", "g", "h", "i", "j"];
    let laws: String = names.iter().map(|name| format!("&law.{name}x=1")).collect();
    let text = format!("horizon=1&laws=lf,mf,custom,hand,{}x{laws}", names.join("x,"));
    let cases = studied(&text).scenario.cases();
    let inks: Vec<Ink> = cases.iter().map(|case| Pen::of_case(case, cases.iter()).ink).collect();
    assert!(inks.iter().enumerate().all(|(i, ink)| !inks[..i].contains(ink)));
}

#[test]
fn the_key_names_a_median_only_where_one_is_drawn() {
    let text = "processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&laws=lf&figures=wip&histories=";
    let names = |scene: &Scene| ["Median", "History 1"].map(|name| texts(scene).contains(&name));
    assert_eq!(names(&studied(&format!("{text}1")).view(340.0).scene(Figure::Wip)), [false, true]);

    let mut many = studied(&format!("{text}40"));
    let complete = many.view(340.0).scene(Figure::Wip);
    many.study = Study::new(&many.scenario);
    many.study.parts().unwrap().restrict(0..0);
    while many.study.advance().unwrap() < 1.0 {}
    let first = many.view(340.0).scene(Figure::Wip);
    assert_eq!([names(&first), names(&complete)], [[false, true], [true, true]]);
    assert_eq!(first.height, complete.height);
}
