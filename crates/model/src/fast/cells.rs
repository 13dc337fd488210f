//! A processor's cells, in whichever form is fastest for it.

use super::blend::Blend;
use super::folded::Folded;
use super::shift::Shift;
use crate::setup::Coefficients;
use crate::transport::{Transport, Upwind};

#[derive(Clone, Debug)]
pub struct Cells {
    pub(super) form: Form,
    pub(super) outflow: f64,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Shift(Shift),
    Blend(Box<Blend>),
    Folded(Box<Folded>),
    /// Where the setup asks for it, and while a cell is above the capacity, which makes transport nonlinear.
    Plain(Box<(Upwind, Coefficients)>),
}

impl Cells {
    fn of(plain: Upwind, processor: &Coefficients) -> Self {
        let outflow = plain.outflow();
        let form = if processor.is_plain || plain.is_overfull() {
            Form::Plain(Box::new((plain, processor.clone())))
        } else if processor.courant == 1.0 {
            Form::Shift(Shift::new(plain.cells(), processor.decay))
        } else {
            Form::Blend(Box::new(Blend::new(plain.cells(), processor.courant, processor.decay)))
        };
        Self { form, outflow }
    }

    /// Changes to the folded form, where that gains any speed.
    pub(super) fn fold(&mut self) {
        if let Form::Blend(blend) = &self.form
            && let Some(folded) = Folded::new(blend)
        {
            self.form = Form::Folded(Box::new(folded));
        }
    }

    /// Sets `fluxes` to `steady` plus the cells at these places. The form is looked at once, and not for each.
    #[inline(never)]
    pub(super) fn sample(&self, steady: f64, places: &[usize], fluxes: &mut [f32]) {
        let pairs = fluxes.iter_mut().zip(places);
        match &self.form {
            Form::Shift(shift) => pairs.for_each(|(flux, j)| *flux = (steady + shift.cell(*j)) as f32),
            _ => pairs.for_each(|(flux, j)| *flux = (steady + self.cell(*j)) as f32),
        }
    }

    #[cold]
    fn advance_plainly(&mut self, inflow: f64) -> f64 {
        let Form::Plain(state) = &mut self.form else { unreachable!() };
        let (plain, processor) = &mut **state;
        let energy = plain.advance(inflow);
        self.outflow = plain.outflow();
        // Once no cell is above the capacity, none will be again.
        if !processor.is_plain && !plain.is_overfull() {
            *self = Self::of(plain.clone(), processor);
        }
        energy
    }
}

impl Transport for Cells {
    fn new(cells: Vec<f64>, processor: &Coefficients) -> Self {
        Self::of(Upwind::new(cells, processor), processor)
    }

    #[inline(always)]
    fn cell(&self, j: usize) -> f64 {
        match &self.form {
            Form::Shift(shift) => shift.cell(j),
            Form::Blend(blend) => blend.cells.cell(j),
            Form::Folded(folded) => folded.cell(j),
            Form::Plain(state) => state.0.cell(j),
        }
    }

    #[inline(always)]
    fn outflow(&self) -> f64 {
        self.outflow
    }

    fn energy(&self) -> f64 {
        match &self.form {
            Form::Shift(shift) => shift.energy(),
            Form::Blend(blend) => blend.energy(),
            Form::Folded(folded) => folded.energy(),
            Form::Plain(state) => state.0.energy(),
        }
    }

    #[inline(always)]
    fn advance(&mut self, inflow: f64) -> f64 {
        let mut energy = 0.0;
        match &mut self.form {
            Form::Shift(shift) => self.outflow = shift.exchange(&[inflow], |_, before| energy = before),
            Form::Blend(blend) => (energy, self.outflow) = (blend.push(inflow), blend.cells.last()),
            Form::Folded(folded) => (energy, self.outflow) = (folded.push(inflow), folded.outflow()),
            Form::Plain(_) => energy = self.advance_plainly(inflow),
        }
        energy
    }
}
