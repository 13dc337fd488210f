//! The deepest formulas that the limits allow must fit on a thread's stack, also in a debug build of the package.

use steadyline::Scenario;

#[test]
fn the_deepest_formulas_run() {
    let formulas =
        [("-".repeat(998) + "t", 1.0), ("t+".repeat(499) + "t", 500.0), ("1^".repeat(499) + "t", 1.0)];
    for (formula, at_the_end) in formulas {
        let scenario = Scenario::parse(&format!("laws=custom&horizon=1&cells=1&inflow={formula}")).unwrap();
        assert_eq!(scenario.simulate().unwrap()[0].series.u.last(), Some(&at_the_end));
    }
}
