//! The routes as a full matrix of shares, which is easy to edit.

use steadyline_model::{Route, Routes};
use steadyline_scenario::Item;
use steadyline_scenario::text::round;

/// Why an edit cannot be made, as a sentence.
pub type Refusal = String;

const ROUNDING: f64 = 1e-9;

/// `self.0[from][to]`
pub(super) struct Network(Vec<Vec<f64>>);

impl Network {
    pub fn of(routes: &Routes) -> Self {
        let m = routes.visits().len();
        let mut shares = vec![vec![0.0; m]; m];
        routes.all().for_each(|(link, to)| shares[link.from][to] = link.share);
        Self(shares)
    }

    /// Makes room for a processor after `e`, with the routes onward that `e` has.
    fn duplicate(&mut self, e: usize) {
        self.0.iter_mut().for_each(|row| row.insert(e + 1, 0.0));
        self.0.insert(e + 1, self.0[e].clone());
    }

    pub fn add_after(&mut self, e: usize) {
        self.duplicate(e);
        self.0[e].fill(0.0);
        self.0[e][e + 1] = 1.0;
    }

    pub fn add_beside(&mut self, e: usize) -> Result<(), Refusal> {
        if e == 0 {
            return Err(
                "The law feeds processor 1 alone, so none can stand beside it. Choose a later one.".into()
            );
        }
        self.duplicate(e);
        for (from, row) in self.0.iter_mut().enumerate() {
            if from == e + 1 {
                row.swap(e, e + 1);
            } else if from != e {
                row[e] *= 0.5;
                row[e + 1] = row[e];
            }
        }
        Ok(())
    }

    /// What went to `e` goes to a processor beside it, or else to where `e` sent it.
    pub fn remove(&mut self, e: usize) -> Result<(), Refusal> {
        if self.0.len() == 1 {
            return Err("A plant needs at least one processor.".into());
        } else if e == 0 && (self.0[0][1] < 1.0 || self.0[1..].iter().any(|row| row[1] > 0.0)) {
            return Err("The law needs one processor to feed. Processor 1 can go only if it alone feeds processor 2, with all it has.".into());
        }
        let onward = self.0[e].clone();
        let twins: Vec<usize> = (0..self.0.len()).filter(|i| *i != e && self.0[*i] == onward).collect();
        for (_, row) in self.0.iter_mut().enumerate().filter(|(from, _)| *from != e) {
            let share = row[e];
            match twins.iter().find(|twin| row[**twin] > 0.0) {
                Some(twin) => row[*twin] += share,
                None => row
                    .iter_mut()
                    .zip(&onward)
                    .for_each(|(own, next)| *own += share * next / (1.0 - onward[e])),
            }
        }
        self.0.remove(e);
        self.0.iter_mut().for_each(|row| _ = row.remove(e));
        Ok(())
    }

    /// An equal part with the processor's other ways out; `None` if the new route would close a loop.
    pub fn fair_share(&self, from: usize, to: usize) -> Result<Option<f64>, Refusal> {
        if self.0[from][to] > 0.0 {
            return Err(format!(
                "There is a route from {} to {} already. Change its share.",
                from + 1,
                to + 1
            ));
        }
        let (mut reached, mut next) = (vec![to], 0);
        while let Some(&e) = reached.get(next) {
            let new: Vec<usize> =
                (0..self.0.len()).filter(|i| self.0[e][*i] > 0.0 && !reached.contains(i)).collect();
            reached.extend(new);
            next += 1;
        }
        let ways = self.0[from].iter().filter(|share| **share > 0.0).count()
            + usize::from(self.exit(from) > ROUNDING);
        Ok((!reached.contains(&from)).then(|| 1.0 / (ways + 1) as f64))
    }

    fn exit(&self, from: usize) -> f64 {
        1.0 - self.0[from].iter().sum::<f64>()
    }

    /// A share of 0 removes the route. Where there is no other way out, the rest leaves the plant.
    pub fn set_share(&mut self, from: usize, to: usize, share: f64) -> Result<(), Refusal> {
        let (rest, row) = (1.0 - self.0[from][to], &mut self.0[from]);
        if share == 0.0 && row[to] == 0.0 {
            return Err(format!("There is no route from {} to {}.", from + 1, to + 1));
        }
        if rest > ROUNDING {
            row.iter_mut().for_each(|other| *other *= (1.0 - share) / rest);
        }
        row[to] = share;
        if self.0.iter().all(|row| row[to] == 0.0) {
            return Err(format!(
                "No product would reach processor {}. Remove the processor instead.",
                to + 1
            ));
        }
        Ok(())
    }

    /// The key `routes`, with as few shares as say the same.
    pub fn text(&self) -> String {
        let mut items = vec![];
        for (from, row) in self.0.iter().enumerate() {
            // Where nothing leaves the plant, the largest shares are what the others leave.
            let largest = row.iter().copied().fold(0.0, f64::max);
            let is_implied = |share: f64| self.exit(from) <= ROUNDING && share >= largest - ROUNDING;
            for (to, &share) in row.iter().enumerate().filter(|(_, share)| **share > 0.0) {
                let share = (!is_implied(share)).then(|| round(share, 6));
                items.push(Item::Route(Route { from, to, share }).text());
            }
        }
        if items.is_empty() { "series".into() } else { items.join(",") }
    }
}
