//! A round of steering by hand.

use steadyline_plot::{RoundFrame, RoundView};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, parse, thrown, typed};

#[wasm_bindgen]
pub struct Round(steadyline_study::Round);

#[wasm_bindgen]
impl Round {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Answer<Self> {
        steadyline_study::Round::new(&parse(text)?).map(Self).map_err(thrown)
    }

    /// Plays on towards `share` of the horizon, and draws what is played. A lever that was never moved has no `notch`.
    pub fn play(&mut self, share: f64, notch: Option<usize>, width: f64) -> Answer<Ts<RoundFrame>> {
        self.0.advance(share, notch).map_err(thrown)?;
        typed(&RoundView { round: &self.0, width }.frame(notch))
    }

    /// The scenario `text` with the play as the law `hand`.
    pub fn link(&self, text: &str) -> Answer<String> {
        self.0.replay_in(&parse(text)?).map(|scenario| scenario.to_string()).map_err(thrown)
    }
}
