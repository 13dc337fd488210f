//! Measures a decay rate from a bounded number of evenly spaced samples.

const KEPT: usize = 128;

pub(super) struct DecayFit {
    /// V at the samples 0, stride, 2 stride, …
    values: Vec<f64>,
    stride: usize,
}

impl DecayFit {
    pub fn new() -> Self {
        Self { values: Vec::with_capacity(KEPT), stride: 1 }
    }

    /// Takes the samples from `start` on, up to the last one that is above the floor.
    pub fn read(&mut self, start: usize, v: &[f64]) {
        while self.values.len() * self.stride < start + v.len() {
            if self.values.len() == KEPT {
                for i in 0..KEPT / 2 {
                    self.values[i] = self.values[2 * i];
                }
                self.values.truncate(KEPT / 2);
                self.stride *= 2;
            }
            // Samples before `start` were skipped because they were below the floor.
            let place = (self.values.len() * self.stride).checked_sub(start);
            self.values.push(place.map_or(0.0, |i| v[i]));
        }
    }

    /// The least-squares slope of −ln V per step over the second half, if V decays.
    ///
    /// It does if the fall stands out from the scatter about the line, and has not all but ended in the last
    /// quarter, as it has where V settles on a level above 0.
    pub fn rate(&self, floor: f64) -> Option<f64> {
        let half = &self.values[self.values.len().saturating_sub(1) / 2..];
        if half.len() < 2 || half.iter().any(|v| *v < floor) {
            return None;
        }
        let count = half.len() as f64;
        let logs: Vec<f64> = half.iter().map(|v| v.ln() - half[0].ln()).collect();
        let mean = logs.iter().sum::<f64>() / count;
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for (i, log) in logs.iter().enumerate() {
            let (x, y) = (i as f64 - 0.5 * (count - 1.0), log - mean);
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }
        let slope = xy / xx;
        let scatter = ((yy - slope * xy).max(0.0) / count).sqrt();
        let late = &logs[(logs.len() - 1) / 2..];
        let late_fall = late.iter().fold(f64::MIN, |top, log| top.max(*log)) - logs[logs.len() - 1];
        let fall = -slope * count;
        (fall > 1e-6 + 4.0 * scatter && late_fall > 0.2 * fall).then_some(-slope / self.stride as f64)
    }
}
