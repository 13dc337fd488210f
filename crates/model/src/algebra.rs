//! The linear algebra of networks. Matrices are square, and stored row by row.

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

/// The eigenvalues of a symmetric matrix, the largest first.
pub(crate) fn eigenvalues(n: usize, matrix: Vec<f64>) -> Vec<f64> {
    let mut values: Vec<f64> = nalgebra::DMatrix::from_vec(n, n, matrix).symmetric_eigenvalues().data.into();
    values.sort_unstable_by(|a, b| b.total_cmp(a));
    values
}
