//! Labels are whole, apart and inside the picture, also in a language with longer words.

use steadyline_catalogue::{Language, Separators, use_language};
use steadyline_plot::{Area, Scene, Shape, SheetStyle};
use steadyline_scenario::Figure;

use crate::support::*;

/// Makes every message two fifths longer, as German is.
struct Wordy;

impl Language for Wordy {
    fn translate(&self, english: &str, _: Option<usize>) -> Option<String> {
        let own_words = english.split(['{', '}']).step_by(2).map(|part| part.chars().count()).sum::<usize>();
        Some(format!("{english}{}", "e".repeat(own_words * 2 / 5)))
    }

    fn separators(&self) -> Separators {
        Separators { decimal: ',', group: '.' }
    }
}

/// The widths are generous estimates, so labels may touch by this much.
const SLACK: f64 = 2.5;

fn faults(scene: &Scene) -> Vec<String> {
    let inner =
        |area: Area| Area::around(area.centre(), area.width() - 2.0 * SLACK, area.height() - 2.0 * SLACK);
    let labels: Vec<_> = labels(scene).into_iter().map(|(text, area)| (text, inner(area))).collect();
    let mut faults = vec![];
    for (i, (text, area)) in labels.iter().enumerate() {
        if area.left < 0.0 || area.top < 0.0 || area.right > scene.width || area.bottom > scene.height {
            faults.push(format!("“{text}” is cut"));
        }
        let covered = labels[..i].iter().filter(|(_, other)| other.overlaps(area));
        faults.extend(covered.map(|(other, _)| format!("“{text}” covers “{other}”")));
    }
    let is_tiny = |shape: &Shape| matches!(shape, Shape::Text(font, _) if font.size < 9.5);
    faults
        .extend(marks(scene, is_tiny).iter().map(|at| format!("the label at {at:?} is too small for paper")));
    faults
}

const CROWDED: [&str; 12] = [
    "preset=start",
    "preset=branches&figures=line,heat,queues",
    "preset=rework&figures=line,control",
    "preset=eight-processors&horizon=5&figures=line,queues,heat",
    "capacity=8,4,4,4,8&flux=2&routes=1-2:0.2,1-3:0.3,1-4:0.5,2-5,3-5,4-5,5-3:0.15&horizon=3&figures=line",
    "capacity=6,5,4&horizon=9&breakdowns=1:2:2.2,2:2.1:2.4,3:2.5:2.6,2:8.9:9&figures=outflow,queues",
    "laws=lf:0.123456&disturbance=sin(t)&delay=0.5&horizon=3&time=1&figures=line,residual",
    "horizon=8&eta=0.00002&eta_queue=0.00002&figures=map&map_value=rate&map_size=4&map_y=queue2:0,1",
    "preset=small-gain&horizon=5&figures=map&map_size=4",
    "preset=own-plant&breakdowns=2:1:2&time=1.9&figures=line,outflow,queues,heat",
    "preset=own-plant&names=Sawing and sanding of all long boards,,Paint,Packing for dispatch&figures=line",
    "preset=push-or-pull&histories=3&horizon=20&warmup=5&figures=tradeoff,wip",
];

#[test]
fn no_label_is_cut_or_covers_another() {
    let mut found = vec![];
    for text in CROWDED {
        let studied = studied(text);
        for (is_wordy, width) in [(false, 300.0), (true, 336.0), (true, 600.0), (false, 960.0)] {
            use_language(is_wordy.then(|| Box::new(Wordy) as _));
            for panel in studied.panels(width) {
                found.extend(faults(&panel.scene).iter().map(|fault| format!("{text} at {width}: {fault}")));
            }
        }
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn every_share_is_written_on_a_phone() {
    let scene = studied(CROWDED[4]).view(336.0).line_at(0.0);
    for share in ["20%", "30%", "50%", "15%", "85%"] {
        assert_eq!(texts(&scene).iter().filter(|text| **text == share).count(), 2, "{share}");
    }
}

#[test]
fn each_processor_that_breaks_down_is_named() {
    let scene = studied(CROWDED[5]).view(336.0).scene(Figure::Outflow);
    assert!(["proc. 1", "proc. 2", "proc. 3"].iter().all(|name| texts(&scene).contains(name)));
    assert!(texts(&crate::support::scene("breakdowns=2:2:3", Figure::Outflow)).contains(&"processor 2 down"));
}

#[test]
fn a_long_link_is_whole_and_inside_the_sheet() {
    let link = format!("https://example.org/#inflow={}&laws=custom", "%28W%2B".repeat(90));
    let sheet = studied("horizon=1").sheet(&SheetStyle { link: Some(link.clone()), ..SheetStyle::default() });
    assert!(texts(&sheet.scene).concat().ends_with(&link));
    assert_eq!(faults(&sheet.scene), [""; 0]);
}

#[test]
fn an_axis_that_does_not_reach_a_law_says_so() {
    let summary = |text: &str| {
        studied(&format!("{text}&horizon=5&figures=map&map_size=3")).panels(800.0).remove(0).summary
    };
    assert!(
        summary("preset=small-gain")
            .contains("Gain κ has no effect on LF (κ = 0.5), which has a gain of its own.")
    );
    assert!(summary("laws=custom&inflow=1").contains("Gain κ has no effect on Own law here."));
    assert!(!summary("laws=lf,mf").contains("no effect"));
}
