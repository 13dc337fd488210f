use super::*;

fn value(text: &str) -> f64 {
    Formula::parse(text, Names::State, 2).unwrap().evaluate(&mut vec![], &|name| match name {
        Variable::Coordinate => 3.0,
        Variable::Outflow(e) => 10.0 + e as f64,
        Variable::Queue(e) => 20.0 + e as f64,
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
fn nothing_hides_a_nan() {
    for text in ["max(0,sqrt(-1))", "ln(-1)<1", "(0/0)^0"] {
        assert!(value(text).is_nan(), "{text}");
    }
}

#[test]
fn points_at_the_mistake() {
    for (text, position, words) in [
        ("2t", 1, "2*t"),
        ("1+f3", 2, "t, f1, f2, q1, q2"),
        ("sqr(t)", 0, "Did you mean sqrt?"),
        ("1+(2", 2, "never closed"),
        ("1)", 1, "closes nothing"),
        ("1+", 2, "ends"),
        ("max(1)", 5, "two values"),
        ("sin(t,t)", 5, "only min and max"),
        ("1<t<2", 3, "do not chain"),
        ("x", 0, "unknown"),
        ("t*1e13", 2, "1e12"),
    ] {
        let mistake = Formula::parse(text, Names::State, 2).unwrap_err();
        assert_eq!(mistake.position, position, "{text}");
        assert!(mistake.reason.contains(words), "{text}: {}", mistake.reason);
    }
}

#[test]
fn limits_are_inclusive() {
    let nested = |n| format!("{}t{}", "(".repeat(n), ")".repeat(n));
    assert_eq!(value(&nested(64)), 3.0);
    assert!(Formula::parse(&nested(65), Names::Time, 1).unwrap_err().reason.contains("64"));
    assert_eq!(value(&format!("{}t", "-".repeat(999))), -3.0);
    assert!(Formula::parse(&format!("{}t", "-".repeat(1000)), Names::Time, 1).is_err());
}

/// A random expression as fully bracketed text, with the value that it must have.
fn tree(rng: &mut fastrand::Rng, depth: u32) -> (String, f64) {
    if depth == 0 {
        let x = f64::from(rng.u8(1..40)) / 8.0;
        return if rng.bool() { ("t".into(), 3.0) } else { (x.to_string(), x) };
    }
    let ((left, a), (right, b)) = (tree(rng, depth - 1), tree(rng, depth - 1));
    match rng.u8(0..6) {
        0 => (format!("({left}+{right})"), a + b),
        1 => (format!("({left} - {right})"), a - b),
        2 => (format!("({left}*-{right})"), a * -b),
        3 => (format!("max({left}, {right})"), a.max(b)),
        4 => (format!("({left}<{right})"), f64::from(a < b)),
        _ => (format!("sin({left})"), a.sin()),
    }
}

#[test]
fn random_expressions_have_their_value() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (text, expected) = tree(&mut rng, 4);
        assert_eq!(value(&text), expected, "{text}");
    }
}

#[test]
fn random_text_is_refused_in_place_or_reads_back_the_same() {
    let pieces: Vec<_> =
        "t f1 q2 x pi sin( max( ( ) ) , . + - * / ^ < = > 1 0 2e 5 e é − \t".split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..100_000 {
        let text: String = (0..rng.usize(1..8)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        match Formula::parse(&text, Names::State, 2) {
            Ok(formula) => {
                accepted += 1;
                assert_eq!(Formula::parse(formula.text(), Names::State, 2).unwrap(), formula, "{text}");
            }
            Err(mistake) => assert!(mistake.position <= text.chars().count(), "{text}"),
        }
    }
    assert!(accepted > 1000);
}
