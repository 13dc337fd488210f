//! The keys for what is shown, in typed form.

use steadyline_scenario::{Figure, Judge, Key, MapValue, Target, View};

use steadyline_checks::support::keys as parse;

#[test]
fn every_view_key_reaches_the_view() {
    let text = "figures=heat,ratio,heat&scale=linear&zoom=1,2&time=1.5&hide=2,bound&least=hide\
                &map_x=eta2:1,2&map_y=cfl&map_value=rate&map_size=9&judge=flow&show=answers,titles&lang=PT_br";
    let expected = View {
        figures: vec![Figure::Heat, Figure::Ratio],
        log_scale: false,
        zoom: Some([1.0, 2.0]),
        time: Some(1.5),
        hidden: vec![1],
        hide_bound: true,
        least: Some(false),
        map_axes: [
            (Target { key: Key::Eta, processor: Some(1) }, [1.0, 2.0]),
            (Target { key: Key::Cfl, processor: None }, [0.05, 1.0]),
        ],
        map_value: MapValue::Rate,
        map_size: 9,
        judge: Some(Judge::Flow),
        show: vec!["titles", "answers"],
        lang: Some("pt-BR".into()),
    };
    assert_eq!(parse(text).view(), expected);
    assert_eq!(parse(text).plans(), parse("").plans());
}

#[test]
fn each_figure_has_its_own_name() {
    for &figure in Figure::ALL {
        assert_eq!(figure.name(), format!("{figure:?}").to_lowercase());
        assert_eq!(parse(&format!("figures={}", figure.name())).view().figures, [figure]);
    }
}
