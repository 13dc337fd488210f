/* The plain scheme for the twelve runs of Table 1: mixed feedback, two processors, clamped queues.
 * Each line of input is a cfl. The answer is the milliseconds taken, then four check values for each run. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { T, V, V1, V2, BOUND, U, OUTFLOW, RESIDUAL, Q1, Q2, SERIES };
static const double LENGTH = 0.5, HORIZON = 30, ETA = 0.575, MU1 = 6, MU2 = 4;

/* One upwind step from f to next, whose cell 0 is the ghost cell. Returns the new weighted sum. */
static double transport(int n, double c, const double *restrict f, double *restrict next, const double *restrict w) {
  double sum = 0;
  for (int j = 1; j <= n; j++) {
    next[j] = (1 - c) * f[j] + c * f[j - 1];
    sum += next[j] * next[j] * w[j];
  }
  return sum;
}

static double *run(int n, double speed, double cfl, int *samples) {
  double h = LENGTH / n, tau = cfl * h / speed, fall = exp(-ETA * LENGTH);
  double a1 = speed, b1 = a1 * fall, a2 = b1, b2 = a2 * fall, kappa = sqrt(b2 / a1);
  double nu = speed * fmin(-expm1(-ETA * h), -expm1(-ETA * speed * tau)) / h;
  int count = *samples = (int)ceil(HORIZON / tau - 1e-6) + 1;
  double *out = malloc(sizeof(double) * SERIES * count), *cells = malloc(sizeof(double) * 6 * (n + 1));
  double *f1 = cells, *f2 = f1 + n + 1, *next1 = f2 + n + 1, *next2 = next1 + n + 1, *w1 = next2 + n + 1, *w2 = w1 + n + 1;
  double q1 = 0, q2 = 1, v1 = 0, weight = 1, start = 0;
  for (int j = 1; j <= n; j++) {
    f1[j] = f2[j] = 4;
    w1[j] = h * exp(-ETA * (j - 0.5) * h);
    w2[j] = w1[j] * fall;
    v1 += 16 * (w1[j] + w2[j]);
  }
  for (int k = 0; k < count; k++) {
    double t = k * tau, later = exp(-ETA * speed * (t + tau)), o1 = f1[n], o2 = f2[n];
    double g2 = q2 > 0 ? MU2 : fmin(o1, MU2), d2 = o1 - g2;
    double surplus = b1 * o1 * o1 + b2 * o2 * o2 - a2 * g2 * g2, growth = (2 * q2 * d2 + tau * d2 * d2) * later;
    double u = q1 > 0 ? 0 : fmin(q2 > 0 ? sqrt(fmax((surplus - growth) / a1, 0)) : kappa * o2, MU1);
    double g1 = fmin(MU1, u + q1 / tau), d1 = u - g1, v2 = (q1 * q1 + q2 * q2) * weight;
    if (k == 0) start = v1 + v2;
    double residual = a1 * g1 * g1 - surplus + growth + (2 * q1 * d1 + tau * d1 * d1) * later;
    double sample[SERIES] = {t, v1 + v2, v1, v2, start * exp(-nu * t), u, o2, residual, q1, q2};
    for (int s = 0; s < SERIES; s++) out[s * count + k] = sample[s];

    f1[0] = g1, f2[0] = g2;
    v1 = transport(n, cfl, f1, next1, w1) + transport(n, cfl, f2, next2, w2);
    double *old1 = f1, *old2 = f2;
    f1 = next1, f2 = next2, next1 = old1, next2 = old2;
    q1 += tau * d1, q2 += tau * d2, weight = later;
    if (q1 <= 1e-9 * tau * MU1) q1 = 0;
    if (q2 <= 1e-9 * tau * MU2) q2 = 0;
  }
  free(cells);
  return out;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

int main(void) {
  const int cells[6] = {10, 50, 100, 200, 400, 800};
  for (double cfl; scanf("%lf", &cfl) == 1;) {
    double *runs[12], start = milliseconds();
    int samples[12];
    for (int i = 0; i < 12; i++) runs[i] = run(cells[i % 6], i < 6 ? 1 : 0.5, cfl, &samples[i]);
    printf("%.17g", milliseconds() - start);
    for (int i = 0; i < 12; i++) {
      int n = samples[i];
      printf(" %.17g %.17g %.17g %.17g", runs[i][V * n + n - 1], runs[i][BOUND * n + n - 1], runs[i][U * n + n / 2], runs[i][Q2 * n + n / 40]);
      free(runs[i]);
    }
    printf("\n");
    fflush(stdout);
  }
}
