//! The figures on the time axis, and the map.

use steadyline_model::{Law, laws};
use steadyline_plot::{Ink, Pen, Scene, Shape};
use steadyline_scenario::Figure;

use crate::support::*;

#[test]
fn each_law_has_its_own_colour_and_dash() {
    for (i, law) in laws::ALL.iter().enumerate() {
        assert!(
            laws::ALL[..i]
                .iter()
                .all(|other| pen(*other).ink != pen(*law).ink && pen(*other).dash != pen(*law).dash)
        );
    }
}

#[test]
fn v_shows_its_bound_even_where_mf_hides_it() {
    let marked = |text: &str| {
        let scene = studied(text).view(800.0).scene(Figure::Lyapunov);
        let tint = marks(&scene, |shape| *shape == Shape::Polygon(Ink::ALARM.faded(5))).len();
        (tint, ["above the bound", "LF +63 %"].map(|words| texts(&scene).contains(&words)))
    };
    assert_eq!(marked("preset=start"), (1, [true, true]));
    assert_eq!(marked("figures=lyapunov,ratio"), (1, [true, false]));
    assert_eq!(marked("preset=start&hide=bound"), (0, [false, false]));
    // Each capacity has its own bound.
    assert_eq!(marked("preset=capacity-gap"), (0, [false, false]));
}

#[test]
fn one_sample_in_half_a_million_still_shows() {
    let scene = scene("laws=custom&inflow=1+2*(abs(t-1234.56)<0.004)&horizon=5000", Figure::Control);
    let curve = lines(&scene, pen(Law::Custom)).pop().unwrap();
    let (first, last) = (curve[0], curve[curve.len() - 1]);
    let top = curve.iter().fold(first, |top, point| if point.1 < top.1 { *point } else { top });
    assert!(curve.len() < 10 && first.1 - top.1 > 100.0, "{curve:?}");
    assert_near((top.0 - first.0) / (last.0 - first.0), 1234.56 / 5000.0, 0.002);
}

#[test]
fn a_curve_that_underflows_ends_instead_of_levelling_off() {
    let scene = scene("laws=lf&kappa=0.001&horizon=100", Figure::Lyapunov);
    let end = lines(&scene, pen(Law::Linear)).concat().pop().unwrap().0;
    // Each round trip takes 1 and multiplies V by κ² = 1e-6.
    assert_near((end - scene.areas[0].left) / scene.areas[0].width(), 0.51, 0.02);
    assert!(texts(&scene).contains(&"−300"));
}

#[test]
fn the_ratio_is_0_where_v_is_and_ends_where_v_underflows() {
    let last_ratio =
        |text: &str| studied(text).view(800.0).data(Figure::Ratio)[0].rows.last().unwrap()[1].clone();
    assert_eq!(last_ratio("laws=lf&kappa=0&queue=0"), "0");
    assert_eq!(last_ratio("laws=lf&kappa=0.001&horizon=100"), "–");
}

#[test]
fn the_marks_of_a_figure_do_not_grow_with_the_samples() {
    for figure in [Figure::Control, Figure::Heat, Figure::Line] {
        let bytes =
            |cells: usize| steadyline_plot::pack(&scene(&format!("cells={cells}"), figure).marks).len();
        assert!(bytes(2000) < bytes(200) * 12 / 10, "{figure:?}");
    }
}

#[test]
fn a_zoomed_linear_axis_fits_its_curves_and_shows_a_slight_rise() {
    let zoomed = scene("preset=three-processors&zoom=1,1.2", Figure::Lyapunov);
    let [top, bottom] = extent(lines(&zoomed, pen(Law::Linear)).concat().iter().map(|point| point.1));
    assert!(bottom - top > 0.8 * zoomed.areas[0].height());
    assert!(texts(&zoomed).contains(&"↑ bound Vᵤₚ ≥ 207") && texts(&zoomed).contains(&"V rises by 0.029"));
    let inset = lines(&zoomed, Pen::solid(pen(Law::Linear).ink, 2.0)).concat();
    let rise: f64 = inset.windows(2).map(|pair| (pair[0].1 - pair[1].1).max(0.0)).sum();
    assert!(rise > 30.0, "{rise}");

    let whole = scene("preset=three-processors", Figure::Lyapunov);
    assert!(
        !lines(&whole, Pen::BOUND).is_empty() && !texts(&whole).iter().any(|text| text.contains("rises"))
    );
}

#[test]
fn a_large_ratio_is_written_with_a_power_of_ten() {
    assert!(
        texts(&scene("laws=lf&disturbance=0.1&horizon=40", Figure::Ratio)).contains(&"LF 5.5 × 10⁶ times")
    );
}

/// The times at which marks start and end, on an axis from 0 to `end`.
fn times(scene: &Scene, points: &[Point], end: f64) -> [f64; 2] {
    extent(points.iter().map(|point| end * (point.0 - scene.areas[0].left) / scene.areas[0].width()))
}

#[test]
fn a_ghost_lies_where_its_values_are_on_the_new_axes() {
    let before = studied("laws=lf:0.5&figures=lyapunov").view(800.0).snapshot();
    let ghost = Pen { ink: pen(Law::Linear).ink.faded(30), ..pen(Law::Linear) };
    // The same run, drawn on other axes and at another width, covers its ghost.
    let same = studied("laws=lf:0.5,mf:0.1&figures=lyapunov&horizon=40");
    let scene = same.view(500.0).after(&before).scene(Figure::Lyapunov);
    let (ghosts, curve) = (lines(&scene, ghost).concat(), lines(&scene, pen(Law::Linear)).concat());
    assert_near(times(&scene, &ghosts, 40.0)[1], 30.0, 0.05);
    for (x, y) in ghosts {
        let pair = curve.windows(2).find(|pair| pair[1].0 >= x).unwrap();
        assert_near(pair[0].1 + (x - pair[0].0) / (pair[1].0 - pair[0].0) * (pair[1].1 - pair[0].1), y, 0.7);
    }
    assert!(lines(&same.view(500.0).scene(Figure::Lyapunov), ghost).is_empty());
}

#[test]
fn a_breakdown_is_a_band_on_every_time_plot() {
    for &figure in Figure::ALL.iter().filter(|figure| figure.is_timed()) {
        let scene = scene("laws=lf&horizon=10&breakdowns=2:2:3.5", figure);
        let ink = if figure == Figure::Heat { Ink::BLACK.faded(10) } else { Ink::MUTED.faded(14) };
        let [from, to] = times(&scene, &marks(&scene, |shape| *shape == Shape::Rect(ink)).concat(), 10.0);
        assert!((from - 2.0).abs() + (to - 3.5).abs() < 0.01, "{figure:?}: {from} to {to}");
    }
}

#[test]
fn v_min_is_shaded_where_no_law_can_hold_or_on_request() {
    let is_shaded = |text: &str| {
        let scene = scene(text, Figure::Lyapunov);
        let shades = marks(&scene, |shape| *shape == Shape::Polygon(Ink::MUTED.faded(18)));
        assert_eq!(
            shades.is_empty(),
            !texts(&scene).iter().any(|text| text.contains("out of reach")),
            "{text}"
        );
        !shades.is_empty()
    };
    assert!(is_shaded("preset=empty-line") && is_shaded("least=show&zoom=0,5"));
    assert!(
        !is_shaded("preset=empty-line&least=hide")
            && !is_shaded("zoom=0,5")
            && !is_shaded("least=show&zeta=0.5")
    );

    let table =
        studied("laws=lf:0&least=show&scale=linear&horizon=1").view(800.0).data(Figure::Lyapunov).remove(0);
    assert_eq!(table.head[2], "Vₘᵢₙ");
    assert!(table.rows.iter().all(|row| row[1] == row[2]));
}

#[test]
fn the_control_figure_shades_only_where_the_guard_holds_mf_back() {
    let shades =
        |scene: &Scene| marks(scene, |shape| *shape == Shape::Polygon(pen(Law::Guarded).ink.faded(22)));
    let held = scene("preset=look-ahead", Figure::Control);
    let outline = shades(&held).remove(0);
    let twice_area: f64 =
        outline.iter().zip(outline.iter().cycle().skip(1)).map(|(a, b)| a.0 * b.1 - b.0 * a.1).sum();
    assert!(twice_area.abs() > 2000.0 && texts(&held).contains(&"MF held back"), "{twice_area}");
    let free = scene("laws=guarded&horizon=6", Figure::Control);
    assert!(shades(&free).is_empty() && !texts(&free).contains(&"MF held back"));
}

#[test]
fn each_class_of_map_cell_has_its_colour_its_legend_and_its_words() {
    let studied = studied("preset=stability-map&laws=mf&figures=map&map_y=queue2:0,8&map_size=5");
    let map = studied.map();
    let scene = map.panel(800.0, None).scene;
    let colours =
        |at: usize| if let Shape::Raster(_, colours) = &scene.marks[at].shape { Some(colours) } else { None };
    let cells = (0..).find_map(colours).unwrap();
    for (words, entry) in [
        ("MF: holds", "bound holds"),
        ("an error of the grid", "exceeds it only by the grid's error"),
        ("no law can hold", "no law can hold it"),
    ] {
        let named =
            scene.marks.iter().position(|mark| matches!(&mark.shape, Shape::Text(_, text) if text == entry));
        let colour = colours(named.expect(entry) + 1).unwrap()[0];
        for (at, cell) in cells.iter().enumerate() {
            assert_eq!(
                *cell == colour,
                map.describe(at % 5, 4 - at / 5).contains(words),
                "{entry}, cell {at}"
            );
        }
        assert!(map.tables()[0].rows.concat().iter().any(|cell| format!("MF: {cell}").contains(words)));
    }
}

#[test]
fn the_queues_of_one_run_differ_in_dash_and_shade_and_have_a_key() {
    let scene = scene("laws=lf&capacity=8,6,5,4&flux=full&queue=0&horizon=8", Figure::Queues);
    let pens = [0, 1, 2].map(|index| pen(Law::Linear).of_queue(index));
    for (i, own) in pens.iter().enumerate() {
        assert!(pens[..i].iter().all(|other| other.dash != own.dash && other.ink != own.ink));
        // The curve, and its sample in the key.
        assert_eq!(lines(&scene, *own).len(), 2);
    }
    assert!(["q₂", "q₃", "q₄"].iter().all(|name| texts(&scene).contains(name)));
}
