//! The routes as a full matrix of shares, which is easy to edit.

use steadyline_catalogue::text::round;
use steadyline_model::{Route, Routes};
use steadyline_scenario::{Item, Key, Values};

use crate::effect::Effect;
use crate::refusal::Refusal;

const ROUNDING: f64 = 1e-9;

#[derive(Clone)]
pub(super) struct Network {
    /// `shares[from][to]`
    shares: Vec<Vec<f64>>,
    /// The routes whose share was given as a number. Other routes make room before these do.
    given: Vec<(usize, usize)>,
}

impl Network {
    pub fn of(values: &Values) -> Self {
        let (m, listed) = (values.processors(), values[Key::Routes].routes());
        let routes =
            Routes::new(m, &listed).ok().filter(|_| !listed.is_empty()).unwrap_or_else(|| Routes::series(m));
        let mut shares = vec![vec![0.0; m]; m];
        routes.all().for_each(|(link, to)| shares[link.from][to] = link.share);
        let given =
            listed.iter().filter(|route| route.share.is_some()).map(|route| (route.from, route.to)).collect();
        Self { shares, given }
    }

    /// Makes room for a processor after `e`, with the routes onward that `e` has.
    fn duplicate(&mut self, e: usize) {
        self.given.clear();
        self.shares.iter_mut().for_each(|row| row.insert(e + 1, 0.0));
        self.shares.insert(e + 1, self.shares[e].clone());
    }

    pub fn add_after(&mut self, e: usize) {
        self.duplicate(e);
        self.shares[e].fill(0.0);
        self.shares[e][e + 1] = 1.0;
    }

    pub fn add_beside(&mut self, e: usize) -> Result<(), Refusal> {
        if e == 0 {
            return Err(Refusal::BesideFirst);
        }
        self.duplicate(e);
        for (from, row) in self.shares.iter_mut().enumerate() {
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
        if self.shares.len() == 1 {
            return Err(Refusal::LastProcessor);
        } else if e == 0 && (self.shares[0][1] < 1.0 || self.shares[1..].iter().any(|row| row[1] > 0.0)) {
            return Err(Refusal::FirstIsNeeded);
        }
        let onward = self.shares[e].clone();
        let twins: Vec<usize> =
            (0..self.shares.len()).filter(|i| *i != e && self.shares[*i] == onward).collect();
        for (_, row) in self.shares.iter_mut().enumerate().filter(|(from, _)| *from != e) {
            let share = row[e];
            match twins.iter().find(|twin| row[**twin] > 0.0) {
                Some(twin) => row[*twin] += share,
                None => row
                    .iter_mut()
                    .zip(&onward)
                    .for_each(|(own, next)| *own += share * next / (1.0 - onward[e])),
            }
        }
        self.given.clear();
        self.shares.remove(e);
        self.shares.iter_mut().for_each(|row| _ = row.remove(e));
        Ok(())
    }

    /// Whether a new route would bring product back to where it has been.
    pub fn closes_loop(&self, from: usize, to: usize) -> Result<bool, Refusal> {
        if self.shares[from][to] > 0.0 {
            return Err(Refusal::RouteExists);
        }
        let (mut reached, mut next) = (vec![to], 0);
        while let Some(&e) = reached.get(next) {
            let new: Vec<usize> = self.ends(e).filter(|end| !reached.contains(end)).collect();
            reached.extend(new);
            next += 1;
        }
        Ok(reached.contains(&from))
    }

    fn ends(&self, from: usize) -> impl Iterator<Item = usize> {
        (0..self.shares.len()).filter(move |to| self.shares[from][*to] > 0.0)
    }

    fn exit(&self, from: usize) -> f64 {
        Some(1.0 - self.shares[from].iter().sum::<f64>()).filter(|exit| *exit > ROUNDING).unwrap_or(0.0)
    }

    /// A new route gets an equal part with the processor's other ways out.
    pub fn add_branch(&mut self, from: usize, to: usize) {
        let share = 1.0 / (self.ends(from).count() + usize::from(self.exit(from) > 0.0) + 1) as f64;
        self.shares[from].iter_mut().for_each(|other| *other *= 1.0 - share);
        self.shares[from][to] = share;
    }

    /// A share of 0 removes the route.
    ///
    /// The difference is made up by what leaves the plant, then by routes without a share of their own, then by later
    /// routes, and only then by earlier ones. So shares that are typed one after another all stay as they were typed.
    pub fn set_share(&mut self, from: usize, to: usize, share: f64) -> Result<(), Refusal> {
        let more = share - self.shares[from][to];
        if share == 0.0 && more == 0.0 {
            return Err(Refusal::NoSuchRoute);
        }
        let rank = |end: usize| usize::from(self.given.contains(&(from, end))) * (1 + usize::from(end < to));
        let (mut room, mut yielding) = (self.exit(from), vec![]);
        for turn in 0..3 {
            if room > 0.0 && (room > more + ROUNDING || (yielding.is_empty() && room > more - ROUNDING)) {
                break;
            }
            for end in self.ends(from).filter(|end| *end != to && rank(*end) == turn) {
                room += self.shares[from][end];
                yielding.push(end);
            }
        }
        let kept = Some(1.0 - more / room).filter(|kept| *kept > ROUNDING).unwrap_or(0.0);
        yielding.iter().for_each(|end| self.shares[from][*end] *= kept);
        self.shares[from][to] = share;
        self.given.retain(|(start, end)| *start != from || !yielding.contains(end));
        self.given.extend((share < 1.0).then_some((from, to)));
        match (1..self.shares.len())
            .find(|e| (0..self.shares.len()).all(|i| i == *e || self.shares[i][*e] == 0.0))
        {
            Some(e) => Err(Refusal::Unreached(e)),
            None => Ok(()),
        }
    }

    /// What an edit of the route `from`-`to` has done, to it and to the other ways out.
    pub fn changes(&self, old: &Self, from: usize, edited: usize) -> Vec<Effect> {
        let others = (0..self.shares.len()).filter(|to| *to != edited);
        let change = |to: usize| match (old.shares[from][to], self.shares[from][to]) {
            (was, is) if (was - is).abs() <= ROUNDING => None,
            (0.0, _) => Some(Effect::RouteAdded { from, to }),
            (_, 0.0) => Some(Effect::RouteRemoved { from, to }),
            (_, share) => (to != edited).then_some(Effect::ShareMoved { from, to, share }),
        };
        let share = self.exit(from);
        let exit = ((old.exit(from) - share).abs() > ROUNDING).then_some(Effect::ExitMoved { from, share });
        [edited].into_iter().chain(others).filter_map(change).chain(exit).collect()
    }

    /// The key `routes`. It has the shares that were given, and as few others as say the same.
    pub fn text(&self) -> String {
        let mut items = vec![];
        for (from, row) in self.shares.iter().enumerate() {
            // Where nothing leaves the plant, the largest shares are what the others leave.
            let is_free = |to: &usize| {
                self.exit(from) == 0.0 && (row[*to] >= 1.0 || !self.given.contains(&(from, *to)))
            };
            let largest = self.ends(from).filter(is_free).map(|to| row[to]).fold(0.0, f64::max);
            for to in self.ends(from) {
                let share = (!is_free(&to) || row[to] < largest - ROUNDING).then(|| round(row[to], 6));
                items.push(Item::Route(Route { from, to, share }).text());
            }
        }
        if items.is_empty() { "series".into() } else { items.join(",") }
    }
}
