use steadyline_model::signal::Variable;

use super::*;
use crate::keys::Target;
use crate::name::Name;
use crate::units::Unit;

/// Two processors, timed in hours, with the parameters k = 4 and d = 0.5.
struct Example;

impl Constants for Example {
    fn setting(&self, target: Target) -> Option<f64> {
        Some(match target.short_name().as_str() {
            "k" => 4.0,
            "d" => 0.5,
            _ => 6.0,
        })
    }

    fn unit(&self) -> Option<Unit> {
        Some(Unit::Hour)
    }
}

fn parse(text: &str) -> Result<Formula, Box<Mistake>> {
    let parameters = ["k", "d"].into_iter().filter_map(Name::parameter).collect();
    Formula::parse(
        text,
        &Scope { names: Names::State, processors: 2, parameters, laws: vec![], unit: Example.unit() },
    )
}

fn read(text: &str) -> Formula {
    parse(text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"))
}

fn value(text: &str) -> f64 {
    read(text).tree.term(&Example).unwrap().evaluate(&|name| match name {
        Variable::Coordinate => 3.0,
        Variable::Outflow(e) => 10.0 + e as f64,
        Variable::Queue(e) => 20.0 + e as f64,
        Variable::PlantOutflow => 7.0,
        Variable::Wip => 5.0,
        Variable::LastOrder => 1.0,
        Variable::Gain => 0.25,
        _ => f64::NAN,
    })
}

#[test]
fn follows_the_grammar() {
    for (text, expected) in [
        ("-t^2", -9.0),
        ("2^3^2", 512.0),
        ("2^-1*4", 2.0),
        ("1-2-3", -4.0),
        ("8/4/2", 1.0),
        ("1+2*3<8", 1.0),
        ("(t<=3)+(t<3)+2*(t>=3)+4*(t>3)", 3.0),
        ("MAX(0,5, F2) − q1", -9.0),
        ("min(4,2,3)", 2.0),
        ("0,5*f1", 5.0),
        ("abs(-2)*sqrt(4)+ln(exp(0))+cos(pi)+sin(0)", 3.0),
        ("1.5e1+.5", 15.5),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn reads_what_students_write() {
    for (text, expected, clean, echo) in [
        ("2t", 6.0, "2*t", "2 · t"),
        ("0.5f2", 5.5, "0.5*f2", "0.5 · f₂"),
        ("2(t+1)", 8.0, "2*(t+1)", "2 · (t + 1)"),
        ("(t+1)(t-1)", 8.0, "(t+1)*(t-1)", "(t + 1) · (t − 1)"),
        ("2pi t", 6.0 * std::f64::consts::PI, "2*pi*t", "2 · π · t"),
        ("2πt", 6.0 * std::f64::consts::PI, "2*pi*t", "2 · π · t"),
        ("f_2 + q₁", 31.0, "f2+q1", "f₂ + q₁"),
        ("e^-t", (-3.0_f64).exp(), "e^-t", "exp(−t)"),
        ("2e^-t", 2.0 * (-3.0_f64).exp(), "2*e^-t", "2 · exp(−t)"),
        ("2e-1", 0.2, "2e-1", "0.2"),
        ("t**2", 9.0, "t^2", "t²"),
        ("-2t²f1", -180.0, "-2*t^2*f1", "−2 · t² · f₁"),
        ("6t⁻¹", 2.0, "6*t^-1", "6 · t^(−1)"),
        ("log(e)", 1.0, "log(e)", "ln(e)"),
        ("tanh(t)", 3.0_f64.tanh(), "tanh(t)", "tanh(t)"),
        ("step(t-3)+2step(-t)", 1.0, "step(t-3)+2*step(-t)", "step(t − 3) + 2 · step(−t)"),
        ("if(t>5, ln(t-5), 4)", 4.0, "if(t>5,ln(t-5),4)", "if(t > 5, ln(t − 5), 4)"),
        ("(t==3)+2(t!=3)", 1.0, "(t==3)+2*(t!=3)", "(t == 3) + 2 · (t ≠ 3)"),
        ("1<t<2", 0.0, "1<t<2", "1 < t < 2"),
        ("1 < t ≤ 3", 1.0, "1<t<=3", "1 < t ≤ 3"),
        ("u = out + 0,5 (2 − wip)", 5.5, "out+0.5*(2-wip)", "out + 0.5 · (2 − wip)"),
        ("u(t)=f2(t<4)", 11.0, "f2*(t<4)", "f₂ · (t < 4)"),
        ("tˆ2", 9.0, "t^2", "t²"),
        ("２（ｔ＋１）", 8.0, "2*(t+1)", "2 · (t + 1)"),
        ("min(t;1,5)", 1.5, "min(t,1.5)", "min(t, 1.5)"),
        ("0,5*min(t; 1,5; max(1, 5))", 0.75, "0.5*min(t,1.5,max(1,5))", "0.5 · min(t, 1.5, max(1, 5))"),
        ("K(out-wip)", 8.0, "k*(out-wip)", "k · (out − wip)"),
        ("κ μ₂", 1.5, "kappa*mu2", "κ · μ₂"),
        ("u==1", 1.0, "u==1", "u == 1"),
        ("u = u+1", 2.0, "u+1", "u + 1"),
        ("2/min*(t > 90 min)", 120.0, "2/min*(t>90min)", "2/min · (t > 90min)"),
        ("2min(t,1)+6/min(t,2)", 5.0, "2*min(t,1)+6/min(t,2)", "2 · min(t, 1) + 6 / min(t, 2)"),
        ("2d", 1.0, "2*d", "2 · d"),
        ("1/2*t", 1.5, "1/2*t", "(1 / 2) · t"),
    ] {
        assert_eq!(
            (value(text), read(text).text(), &*read(text).echo(Names::State)),
            (expected, clean, echo)
        );
    }
}

#[test]
fn what_has_two_readings_is_offered_both() {
    for (text, readings) in [
        ("1/2t", &["(1/2)*t", "1/(2*t)"][..]),
        ("3+f1/2pi t + 1", &["3+(f1/2)*pi t + 1", "3+f1/(2*pi t) + 1"]),
        ("e^-2t", &["e^(-2*t)", "e^(-2)*t"]),
        ("u = 4sin 2t", &["u = 4sin(2*t)", "u = 4sin(2)*t"]),
        ("0.5f2(t)", &["0.5f2", "0.5f2*t"]),
        ("sin t", &["sin(t)"]),
        ("0,5*min(t,1,5)", &["0.5*min(t,1, 5)", "0.5*min(t,1.5)"]),
        ("max(1,5,2,5)+0,5", &["max(1, 5, 2, 5)+0.5", "max(1.5, 2.5)+0.5"]),
        ("min(t;0,5)*max(0,1,5)", &["min(t;0.5)*max(0, 1, 5)", "min(t;0.5)*max(0.1, 5)"]),
        ("0,5*max(0,1-t)", &["0.5*max(0, 1-t)"]),
    ] {
        let mistake = parse(text).unwrap_err();
        assert_eq!(mistake.readings, readings);
        assert!(readings.len() == 1 || read(readings[0]) != read(readings[1]), "{text}");
    }
    assert_eq!(parse("3+1/2t").unwrap_err().parts, ["(1/2)*t", "1/(2*t)"]);
}

#[test]
fn nothing_hides_a_nan() {
    for text in ["max(0,sqrt(-1))", "ln(-1)<1", "(0/0)^0", "step(0/0)", "if(0/0,1,1)", "2<1<0/0", "0/0!=1"] {
        assert!(value(text).is_nan(), "{text}");
    }
}

#[test]
fn points_at_the_mistake() {
    for (text, position, slip) in [
        ("2 3", 2, Slip::MissingOperator),
        ("t=1", 1, Slip::SingleEquals),
        ("if(t,1)", 6, Slip::ValueCount(Some("if"))),
        ("f2(t-1)", 2, Slip::OtherTime("f2".into())),
        ("t²^2", 2, Slip::MissingOperator),
        ("1+(2", 2, Slip::NeverClosed),
        ("1)", 1, Slip::ClosesNothing),
        ("1+", 2, Slip::EndsEarly),
        ("max(1)", 5, Slip::ValueCount(Some("max"))),
        ("sin(t,t)", 5, Slip::ValueCount(Some("sin"))),
        ("ago(out)", 7, Slip::ValueCount(Some("ago"))),
        ("ago(out, t)", 9, Slip::NotConstant("ago")),
        ("smooth(out,noise(1))", 11, Slip::NotConstant("smooth")),
        ("noise(t,q1)", 8, Slip::NotConstant("noise")),
        ("t*1e13", 2, Slip::BadNumber(crate::spelling::BadNumber::Size(1e13))),
    ] {
        let mistake = parse(text).unwrap_err();
        assert_eq!((mistake.position, mistake.slip), (position, slip), "{text}");
    }
    for (text, position, unknown, near) in
        [("1+f3", 2, "f3", None), ("sqr(t)", 0, "sqr", Some("sqrt")), ("x", 0, "x", None)]
    {
        let mistake = parse(text).unwrap_err();
        let Slip::Unknown { name, nearest, vocabulary } = mistake.slip else { panic!("{text}") };
        assert_eq!((mistake.position, &*name, nearest.as_deref()), (position, unknown, near));
        assert!(vocabulary.starts_with("k, d, t, f1, f2, q1, q2, out"), "{vocabulary}");
    }
}

#[test]
fn limits_are_inclusive() {
    let nested = |n| format!("{}t{}", "(".repeat(n), ")".repeat(n));
    assert_eq!(value(&nested(64)), 3.0);
    assert_eq!(parse(&nested(65)).unwrap_err().slip, Slip::TooDeep);
    assert_eq!(value(&format!("{}t", "-".repeat(999))), -3.0);
    assert!(parse(&format!("{}t", "-".repeat(1000))).is_err());
}

/// A random expression as fully bracketed text, with the value that it must have.
fn tree(rng: &mut fastrand::Rng, depth: u32) -> (String, f64) {
    if depth == 0 {
        let x = f64::from(rng.u8(1..40)) / 8.0;
        return if rng.bool() { ("t".into(), 3.0) } else { (x.to_string(), x) };
    }
    let ((left, a), (right, b)) = (tree(rng, depth - 1), tree(rng, depth - 1));
    match rng.u8(0..11) {
        0 => (format!("({left}+{right})"), a + b),
        1 => (format!("({left} - {right})"), a - b),
        2 => (format!("({left}*-{right})"), a * -b),
        3 => (format!("max({left}, {right})"), a.max(b)),
        4 => (format!("({left}<{right})"), f64::from(a < b)),
        5 => (format!("(({left})({right}))"), a * b),
        6 => (format!("(2({left})²)"), 2.0 * (a * a)),
        7 => (format!("if({left}!=3,{right},1)"), if a != 3.0 { b } else { 1.0 }),
        8 => (format!("(1<{left}<={right})"), f64::from(1.0 < a && a <= b)),
        9 => (format!("step({left}-{right})"), f64::from(a - b >= 0.0)),
        _ => (format!("sin({left})"), a.sin()),
    }
}

#[test]
fn random_expressions_have_their_value() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (text, expected) = tree(&mut rng, 4);
        assert_eq!(value(&text), expected, "{text}");
        assert_eq!(read(&read(&text).echo(Names::State)), read(&text), "{text}");
    }
}

#[test]
fn random_text_is_refused_in_place_or_reads_back_the_same() {
    let pieces: Vec<_> =
        "t f1 q2 x pi sin( max( ( ) ) , . + - * / ^ < = > 1 0 2e 5 e é − \t ** ² ⁻¹ f_2 q₂ if( step( sin log( == != ≤ u= π out wip (t) ; k d h min /h u V κ μ1 up2 noise( integral( ago(out, smooth(t; ,1) 0,5".split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut accepted, mut offered) = (0, 0);
    for _ in 0..200_000 {
        let text: String = (0..rng.usize(1..8)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        match parse(&text) {
            Ok(formula) => {
                accepted += 1;
                assert_eq!(parse(formula.text()).unwrap(), formula, "{text}");
                assert_eq!(read(&formula.echo(Names::State)), formula, "{text}");
                let term = formula.tree.term(&Example);
                assert!(matches!(term, Ok(_) | Err(crate::problem::Problem::Argument { .. })), "{text}");
            }
            Err(mistake) => {
                assert!(mistake.position <= text.chars().count(), "{text}");
                offered += usize::from(mistake.readings.len() == 2);
                // A reading mends this mistake, though another may follow it.
                for reading in &mistake.readings {
                    let again = parse(reading).err();
                    assert!(again.is_none_or(|again| !again.readings.contains(reading)), "{text}");
                }
            }
        }
    }
    assert!(accepted > 1000 && offered > 100, "{accepted}, {offered}");
}
