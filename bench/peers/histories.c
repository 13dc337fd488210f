/* 1,000 histories of four unreliable processors in series, with rings, running sums and the law inlined.
 * Each line of input names a law: 0 is LF with a gain of 0.5, and 1 is out + 12.6 - wip. The answer is the
 * milliseconds taken, then the measures of every history. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { M = 4, N = 50, STEPS = 3000, WARMUP = 1500, HISTORIES = 1000, MEASURES = 3 + 3 * M };
static const double MU[M] = {8, 6, 7, 6}, TAU = 0.01, Z = 0.7 * 6, UPTIME = 10, REPAIR = 0.5, KAPPA = 0.5, CAP = 12.6;

/* A processor's failures: the state of its SplitMix64, and when it next stops or starts. */
typedef struct {
  uint64_t state;
  double time;
  int step, is_down;
} Failures;

static void draw(Failures *f) {
  uint64_t x = f->state += 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  x ^= x >> 31;
  f->time -= (f->is_down ? REPAIR : UPTIME) * log(((x >> 12) + 0.5) * 0x1p-52);
  f->step = (int)ceil(f->time / TAU - 1e-6);
}

static inline double least(double a, double b) { return a < b ? a : b; }
static inline double most(double a, double b) { return a > b ? a : b; }

static inline __attribute__((always_inline)) void history(int number, int pulls, double *measures) {
  double ring[M][N], queue[M] = {0}, released[M] = {0}, waited[M] = {0};
  double wip = M * N * TAU * Z, outflows = 0, wips = 0, orders = 0, squares = 0;
  int next[M] = {0}, down[M] = {0};
  Failures failures[M];
  for (int e = 0; e < M; e++) {
    for (int j = 0; j < N; j++) ring[e][j] = Z;
    failures[e] = (Failures){.state = (1ull << 32) + ((uint64_t)number << 8) + e + 1};
    draw(&failures[e]);
  }
  for (int k = 0; k < STEPS;) {
    int stop = k < WARMUP ? WARMUP : STEPS;
    if (k == WARMUP) {
      outflows = wips = orders = squares = 0;
      for (int e = 0; e < M; e++) released[e] = waited[e] = down[e] = 0;
    }
    for (Failures *f = failures; f < failures + M; f++) {
      while (f->step <= k) f->is_down ^= 1, draw(f);
      if (f->step < stop) stop = f->step;
    }
    for (int e = 0; e < M; e++) down[e] += failures[e].is_down * (stop - k);
    for (; k < stop; k++) {
      double out = failures[M - 1].is_down ? 0 : ring[M - 1][next[M - 1]];
      double u = most(pulls ? out + CAP - wip : least(Z + KAPPA * (out - Z), MU[0]), 0), arrival = u;
      outflows += out, wips += wip, orders += u - Z, squares += (u - Z) * (u - Z);
      wip += TAU * (u - out);
      for (int e = 0; e < M; e++) {
        double release = 0, leaving = 0;
        if (!failures[e].is_down) {
          release = least(MU[e], arrival + queue[e] * (1 / TAU));
          leaving = ring[e][next[e]];
          ring[e][next[e]] = release;
          if (++next[e] == N) next[e] = 0;
        }
        released[e] += release, waited[e] += queue[e];
        queue[e] += TAU * (arrival - release);
        if (queue[e] <= 1e-9 * TAU * MU[e]) queue[e] = 0;
        arrival = leaving;
      }
    }
  }
  double count = STEPS - WARMUP, shift = orders / count;
  measures[0] = outflows / count, measures[1] = wips / count;
  measures[2] = sqrt(most(squares / count - shift * shift, 0));
  for (int e = 0; e < M; e++) {
    measures[3 + e] = released[e] / count / MU[e];
    measures[3 + M + e] = down[e] / count;
    measures[3 + 2 * M + e] = waited[e] / count;
  }
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

int main(void) {
  static double measures[HISTORIES][MEASURES];
  for (int pulls; scanf("%d", &pulls) == 1;) {
    double start = milliseconds();
    for (int n = 0; n < HISTORIES; n++) {
      if (pulls) history(n + 1, 1, measures[n]);
      else history(n + 1, 0, measures[n]);
    }
    printf("%.17g", milliseconds() - start);
    for (int n = 0; n < HISTORIES; n++)
      for (int i = 0; i < MEASURES; i++) printf(" %.12g", measures[n][i]);
    printf("\n");
    fflush(stdout);
  }
}
