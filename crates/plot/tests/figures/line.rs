//! The moving line.

use steadyline_model::Law;
use steadyline_plot::{Area, Handle, Ink, Scene, Shape};

use crate::support::*;

fn line(text: &str, t: f64) -> Scene {
    let laws = if text.contains("inflow") { "custom" } else { "lf" };
    studied(&format!("laws={laws}&{text}&figures=line")).view(800.0).line_at(t)
}

fn handle<'a>(scene: &'a Scene, target: &str) -> &'a Handle {
    scene.handles.iter().find(|handle| handle.target == target).unwrap()
}

/// The crates inside a processor, or in its pile.
fn crates(scene: &Scene, ink: Ink, target: &str) -> Vec<Area> {
    rects(scene, ink, Area { top: 0.0, bottom: scene.height - 19.0, ..handle(scene, target).area })
}

fn top(crates: &[Area]) -> f64 {
    extent(crates.iter().map(|area| area.top))[0]
}

fn lf() -> Ink {
    pen(Law::Linear).ink
}

#[test]
fn two_rows_and_v_fit_the_first_screen() {
    let heights = |width| {
        studied("preset=start")
            .view(width)
            .panels()
            .iter()
            .map(|panel| panel.scene.height)
            .collect::<Vec<_>>()
    };
    assert!(heights(366.0).iter().sum::<f64>() <= 385.0 && heights(954.0).iter().sum::<f64>() <= 470.0);
}

#[test]
fn product_moves_at_the_processors_speed_where_the_flux_is_flat() {
    let edges = |t| {
        let scene = line("capacity=4,4&queue=0&kappa=1&speed=1,0.5", t);
        ["capacity1", "capacity2"].map(|target| {
            let area = handle(&scene, target).area;
            let inner = crates(&scene, lf(), target).into_iter().filter(|own| own.left > area.left + 0.2);
            (extent(inner.map(|own| own.left))[0] - area.left) / area.width()
        })
    };
    // Each is 0.5 long.
    let (before, after) = (edges(0.01), edges(0.03));
    assert_near(after[0] - before[0], 0.04, 0.001);
    assert_near(after[1] - before[1], 0.02, 0.001);
}

#[test]
fn a_processor_that_is_down_stands_still_and_goes_on_from_there() {
    let stacks = |t, ink| {
        let scene = line("capacity=4,4&queue=0&kappa=1&breakdowns=2:0.1:0.3,2:0.2:0.45", t);
        assert_eq!(texts(&scene).contains(&"broken down"), ink == Ink::MUTED);
        let mut edges: Vec<f64> = crates(&scene, ink, "capacity2").iter().map(|area| area.right).collect();
        edges.retain(|right| *right < handle(&scene, "capacity2").area.right - 0.2);
        edges.dedup();
        edges
    };
    let stopped = stacks(0.1, Ink::MUTED);
    assert!(stopped.len() > 5 && stopped == stacks(0.4, Ink::MUTED) && stopped == stacks(0.45, lf()));
    assert_ne!(stopped, stacks(0.47, lf()));
}

#[test]
fn what_is_dragged_stays_under_the_pointer() {
    let start = studied("laws=lf&flux=3&figures=line");
    let (before, snapshot) = (start.view(800.0).line_at(0.0), start.view(800.0).snapshot());
    for (target, key, others, pixels) in [
        ("capacity1", "flux=3&capacity=", ",4", 9.0),
        ("capacity1", "flux=3&capacity=", ",4", -20.0),
        ("flux1", "flux=", ",3", 12.0),
        ("queue2", "flux=3&queue=0,", "", 14.0),
    ] {
        let old = handle(&before, target);
        let value = old.value + old.per_pixel * pixels;
        let after = studied(&format!("laws=lf&figures=line&{key}{value}{others}"))
            .view(800.0)
            .after(&snapshot)
            .line_at(0.0);
        let new = handle(&after, target);
        assert_eq!((new.value, new.per_pixel, after.height), (value, old.per_pixel, before.height));
        assert_near(old.grip.y - new.grip.y, pixels, 1e-9);
        if new.initial {
            assert_near(top(&crates(&after, lf(), target)), new.grip.y, 1.1);
        }
    }
}

#[test]
fn handles_keep_apart_and_offer_only_what_a_drag_can_set() {
    let targets = |text| {
        let handles = line(text, 0.0).handles;
        assert!(
            handles
                .iter()
                .enumerate()
                .all(|(i, one)| handles[..i].iter().all(|other| !other.area.overlaps(&one.area)))
        );
        handles.into_iter().map(|handle| handle.target).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(targets(""), "capacity1 flux1 queue1 capacity2 flux2 queue2");
    assert_eq!(targets("flux=4-x,4&vary=queue2:1"), "capacity1 queue1 capacity2 flux2");
    assert_eq!(targets("density=3"), "capacity1 queue1 capacity2 queue2");
}

#[test]
fn an_overfull_cell_stands_above_its_capacity() {
    let scene = line("density=9,3&queue=0", 0.0);
    let capacity = handle(&scene, "capacity1");
    assert_near(capacity.grip.y - top(&crates(&scene, lf(), "capacity1")), 3.0 / capacity.per_pixel, 1.1);
    assert!(texts(&scene).contains(&"over capacity 6") && texts(&scene).contains(&"capacity 4"));
}

#[test]
fn a_route_is_as_thick_as_its_flow_and_bears_its_share() {
    let scene = line("capacity=8,8,8&flux=full&queue=0&routes=1-2:0.75,1-3", 0.0);
    let start = handle(&scene, "capacity1").area.right;
    let width = |mark: &steadyline_plot::Mark| match mark.shape {
        Shape::Line(pen) if pen.ink == lf() && (f64::from(mark.spots[0].0) / 8.0 - start).abs() < 0.2 => {
            Some(pen.width)
        }
        _ => None,
    };
    let widths: Vec<f64> = scene.marks.iter().filter_map(width).collect();
    assert_near(widths[0] / widths[1], 3.0, 1e-9);
    assert!(texts(&scene).contains(&"75%") && texts(&scene).contains(&"25%"));
    let routes: Vec<_> = scene.routes.iter().map(|route| (route.from, route.to, route.share)).collect();
    assert_eq!(routes, [(1, 2, 0.75), (1, 3, 0.25)]);
}

#[test]
fn orders_travel_to_the_inlet_in_the_time_of_the_delay() {
    let foremost = |t| {
        let scene = line("delay=1&inflow=4", t);
        let orders =
            rects(&scene, pen(Law::Custom).ink, Area::new(0.0, scene.height - 19.0, 800.0, scene.height));
        // Before t = 0 nothing was ordered, and such an order is a speck.
        extent(orders.iter().filter(|area| area.width() > 3.0).map(|area| area.centre().0))[0]
    };
    let [start, early, late] = [0.0, 0.3, 0.6].map(foremost);
    assert_near(start - early, early - late, 0.3);
    assert_near(late / start, 0.4, 0.05);
}

#[test]
fn twelve_processors_keep_their_labels_on_a_phone() {
    let scene =
        studied("laws=mf&capacity=9,3,4,6,5,5,4,7,3,6,5,8&flux=2&figures=line").view(336.0).line_at(0.0);
    assert_eq!(
        texts(&scene).iter().filter(|text| text.contains(": max ")).count(),
        12,
        "{:?}",
        texts(&scene)
    );
}

#[test]
fn an_inflow_that_reads_nothing_is_not_drawn_as_feedback() {
    let is_open = |inflow: &str| texts(&line(&format!("inflow={inflow}"), 0.0)).contains(&"No feedback:");
    assert!(is_open("3") && is_open("3+sin(t)") && !is_open("0.5*f2") && !is_open("2-wip"));
}

#[test]
fn a_disturbance_is_named_beside_what_the_law_feeds_in() {
    assert!(texts(&line("disturbance=2*t", 0.25)).contains(&"feeds in 3.12, disturbance 0.5"));
}
