//! Every series of every run as CSV: one row a sample, ASCII, numbers that read back exactly.

use crate::app::{Extras, Relay, Task};
use crate::text::exact;
use crate::{Error, Scenario};

/// Writes the CSV piece by piece; take `text` away whenever you like.
pub struct Csv {
    relay: Relay,
    pub text: String,
}

impl Csv {
    pub fn new(scenario: &Scenario) -> Self {
        let setup = &scenario.setups()[0];
        let mut text = String::from("run,law,kappa,");
        if let Some((key, _)) = setup.varied() {
            text += &format!("vary_{key},");
        }
        text += "t,V,V1,V2,bound,u,outflow,residual,";
        for e in 1..=setup.processors() {
            text += &format!("q{e},");
        }
        text += "norm\r\n";
        Self { relay: Relay::new(scenario.plans(), Extras { norm: true, frames: None }), text }
    }
}

impl Task for Csv {
    fn advance(&mut self) -> Result<f64, Error> {
        self.relay.advance(&mut |run, stream, block| {
            let (plan, columns) = (stream.plan(), block.columns());
            let varied = plan.setup.varied().map_or(String::new(), |(_, x)| exact(x) + ",");
            let start = format!("{},{},{},{varied}", run + 1, plan.law.name(), exact(plan.kappa()));
            for i in 0..block.len {
                self.text += &start;
                for column in &columns {
                    self.text += &exact(column[i]);
                    self.text.push(',');
                }
                self.text += &exact(block.norm[i]);
                self.text += "\r\n";
            }
        })
    }
}
