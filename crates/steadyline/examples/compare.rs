//! Prints the verdict on every run of a scenario.
//!
//!     cargo run --example compare -- "capacity=8,4&laws=lf,lf:0.5,mf"

use std::process::ExitCode;

use steadyline::{Error, Scenario};

fn compare(text: &str) -> Result<(), Error> {
    for run in Scenario::parse(text)?.simulate()? {
        println!("{} It delivers {:.4}.", run.summary(), run.verdict.delivered);
    }
    Ok(())
}

fn main() -> ExitCode {
    match compare(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
