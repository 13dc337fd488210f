//! The little algebra that the model needs. Matrices are square, and stored row by row.

/// exp(−`rate` i) for each i below `count`, with few calls of `exp`.
pub fn fading(rate: f64, count: usize) -> Vec<f64> {
    let mut values: Vec<f64> = Vec::with_capacity(count);
    for i in 0..count {
        let is_product = i > 16 && i % 16 > 0;
        values.push(if is_product { values[i - i % 16] * values[i % 16] } else { (-rate * i as f64).exp() });
    }
    values
}

/// Solves (I − M) x = b, where no entry of M or b is negative. If M's spectral radius is not below 1, the error is
/// a row on a cycle that makes it so.
///
/// Without pivoting, only the diagonal ever sees a subtraction. So every entry of x has all its digits, however many
/// decades apart they lie; a general solver, which swaps rows, does not promise that.
pub(crate) fn solve_identity_minus(mut m: Vec<f64>, mut b: Vec<f64>) -> Result<Vec<f64>, usize> {
    let n = b.len();
    for k in 0..n {
        let pivot = 1.0 - m[k * n + k];
        if pivot.is_nan() || pivot <= 0.0 {
            return Err(k);
        }
        for i in k + 1..n {
            let factor = m[i * n + k] / pivot;
            if factor > 0.0 {
                for j in k + 1..n {
                    m[i * n + j] += factor * m[k * n + j];
                }
                b[i] += factor * b[k];
            }
        }
    }
    for k in (0..n).rev() {
        b[k] = (k + 1..n).fold(b[k], |sum, j| sum + m[k * n + j] * b[j]) / (1.0 - m[k * n + k]);
    }
    Ok(b)
}

/// The eigenvalues of a symmetric matrix, the largest first, by Jacobi's rotations.
///
/// A network's weights can lie hundreds of decades apart. On such matrices nalgebra's solver gives NaN.
pub(crate) fn eigenvalues(n: usize, mut a: Vec<f64>) -> Vec<f64> {
    let negligible = 1e-17 * a.iter().fold(0.0, |top: f64, x| top.max(x.abs()));
    let mut is_diagonal = false;
    while !std::mem::replace(&mut is_diagonal, true) {
        for q in 0..n {
            for p in 0..q {
                if a[p * n + q].abs() > negligible {
                    rotate(&mut a, n, p, q);
                    is_diagonal = false;
                }
            }
        }
    }
    let mut values: Vec<f64> = vec![];
    for value in a.into_iter().step_by(n + 1) {
        values.insert(values.partition_point(|other| *other > value), value);
    }
    values
}

/// Turns the plane of rows `p` and `q` so that their common entry becomes 0.
fn rotate(a: &mut [f64], n: usize, p: usize, q: usize) {
    let (common, pp, qq) = (a[p * n + q], a[p * n + p], a[q * n + q]);
    let cot = (qq - pp) / (2.0 * common);
    let tan = cot.signum() / (cot.abs() + (cot * cot + 1.0).sqrt());
    let cos = 1.0 / (tan * tan + 1.0).sqrt();
    for k in 0..n {
        let (x, y) = (a[p * n + k], a[q * n + k]);
        let (x, y) = (cos * (x - tan * y), cos * (y + tan * x));
        (a[p * n + k], a[k * n + p], a[q * n + k], a[k * n + q]) = (x, x, y, y);
    }
    (a[p * n + p], a[q * n + q], a[p * n + q], a[q * n + p]) =
        (pp - tan * common, qq + tan * common, 0.0, 0.0);
}
