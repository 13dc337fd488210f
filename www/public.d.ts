/// <reference lib="dom" />

/** A link, the part of one after `#`, the text of a scenario file, or an object with the same keys. */
export type Scenario = string | { readonly [key: string]: string | number | ArrayLike<string | number> | undefined };

/** Besides these there are `hand`, and laws that go by the name that their author gave them. */
export type Law = "lf" | "mf" | "continuous" | "custom" | "guarded" | (string & {});

/** What a refused scenario or a stopped run rejects with. */
export interface ScenarioError extends Error {
  /** The key at fault, where there is one. */
  key?: string;
}

/** The findings on one run. Times are those of samples. */
export interface Verdict {
  /** Whether V ≤ V_up throughout, within a relative 1e-9. */
  holds: boolean;
  firstFailure: number | null;
  /** The largest V / V_up; null if V(0) = 0. */
  peak: { t: number; ratio: number } | null;
  /** The start of the first step in which V rises. */
  firstRise: number | null;
  risingSteps: number;
  /** From when all queues stay empty; null if one is filled at the end. */
  queuesEmptyFrom: number | null;
  /** V(T) / V(0); null if V(0) = 0, or if V(T) is lost to underflow or rounding. */
  finalRatio: number | null;
  /** The slope of −ln V over the second half of the run; null where V does not decay. */
  decayRate: number | null;
  analyticRate: number;
  kappaStar: number;
  /** Of the no-queue condition, at the run's gain. */
  eigenvalues: number[];
  noQueueCondition: boolean;
  /** Steps with Y < 0, or X < 0 under the continuous law. */
  infeasibleSteps: number;
  /** Steps in which u was held at a limit. */
  limitedSteps: number;
  /** Product that clamped queues released without having it. */
  created: number;
  /** Product that left the plant. */
  delivered: number;
  /** The sum of all queues, integrated over time. */
  queueTime: number;
  /** Where V or V_up became too small to judge. */
  cutoff: { t: number; reason: "zero" | "underflow" | "rounding" } | null;
  /**
   * Whether another law could have held the bound: true if feeding in the steady state does, and false if no law
   * can. It is null where this run holds, and where a running target (ζ > 0) leaves the question open.
   */
  avoidable: boolean | null;
}

/** A run as a running plant: means from `warmup` to the horizon, in the scenario's `unit`. */
export interface Measures {
  throughput: number;
  /** Work in progress: all product in the plant. */
  wip: number;
  /** `wip / throughput`, which a part takes if the plant neither fills nor empties; null without throughput. */
  leadTime: number | null;
  /** The standard deviation of u. */
  orderSpread: number;
  /** These three have a value for each processor. The first two are shares, from 0 to 1. */
  utilisation: number[];
  downtime: number[];
  meanQueue: number[];
}

/** What the histories of a random scenario show together. */
export interface Statistics {
  /** Its `leadTime` is the mean `wip` over the mean `throughput`. */
  mean: Measures;
  /** The standard error of each mean; null for one history. */
  error: Measures | null;
  /** The share of the histories that hold the bound; null unless `judge=bound`. */
  holdShare: number | null;
  /** Empty unless the option `bands` is set. */
  bands: Band[];
}

/** The 10, 50 and 90 % quantiles of a series over the first 1,000 histories at most, at up to 241 times. */
export interface Band {
  /** `V`, `u`, `outflow`, `wip`, or `q1`, `q2` and so on. */
  series: string;
  t: number[];
  low: number[];
  median: number[];
  high: number[];
}

/** A run without its series. */
export interface Outcome {
  law: Law;
  kappa: number;
  verdict: Verdict;
  /** The verdict on the bound, in one sentence. */
  summary: string;
}

/** Every series has `steps + 1` samples. */
export interface Run extends Outcome {
  nu: number;
  tau: number;
  steps: number;
  /** What `vary` set for this run. A value that is no number is in `text`, and `value` is its place, from 1. */
  vary: { key: string; value: number; text?: string } | null;
  /** In a random scenario, these are of the one history that the series show. */
  measures: Measures;
  /** The measures of histories 1, 2 and so on; null if nothing is random. */
  histories: Measures[] | null;
  statistics: Statistics | null;
  t: Float64Array;
  V: Float64Array;
  V1: Float64Array;
  V2: Float64Array;
  bound: Float64Array;
  u: Float64Array;
  outflow: Float64Array;
  residual: Float64Array;
  /** All product in the plant. */
  wip: Float64Array;
  /** One series for each processor. */
  queues: Float64Array[];
}

export interface MapCell {
  holds: boolean;
  /** The largest V / V_up. */
  peak: number | null;
  decayRate: number | null;
  delivered: number;
  /** As in a verdict. */
  avoidable: boolean | null;
  /** Where the scenario is random or judged by its flow. If it is random, `holds` means in every history. */
  measures?: {
    throughput: number;
    wip: number;
    leadTime: number | null;
    orderSpread: number;
    /** These three are null if nothing is random. Otherwise all numbers of a cell are means. */
    holdShare: number | null;
    throughputError: number | null;
    wipError: number | null;
  };
}

export interface StabilityMap {
  x: { key: string; values: number[] };
  y: { key: string; values: number[] };
  /** `cells[j][i]` belongs to `x.values[i]` and `y.values[j]`; it is null where that scenario is invalid. */
  laws: { law: Law; cells: (MapCell | null)[][] }[];
}

export interface Options {
  /** Cancels the work; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Receives the share done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** What a law reads in each step. */
export interface PlantState {
  t: number;
  /** What leaves the plant. */
  out: number;
  /** All product in the plant. */
  wip: number;
  /** These two have a value for each processor. */
  outflows: number[];
  queues: number[];
}

/** Gives the order u, which must be finite. It is called in the caller's thread, one run after the other. */
export type LawFunction = (state: PlantState) => number;

export interface SimulateOptions extends Options {
  /** Functions that the scenario's `laws` may name. The promise rejects with whatever one of them throws. */
  laws?: { readonly [name: string]: LawFunction };
  /** Fills `statistics.bands` of a random scenario, which takes longer. */
  bands?: boolean;
}

/** Runs every law. With `vary`, all laws for the first value come first. */
export function simulate(scenario?: Scenario, options?: SimulateOptions): Promise<{ runs: Run[] }>;

export interface SvgOptions extends Options {
  /** The address of a Steadyline page, with which the link inside starts. */
  page?: string;
  /** For slides and papers: large type, titles on the axes, and neither verdict nor link. */
  plain?: boolean;
  /** In pixels, from 200 to 8000. */
  width?: number;
  /** The same; by default, what the figures need. */
  height?: number;
}

/** The log-plot as SVG text, or the figures that the scenario's own `figures` key names. */
export function toSvg(scenario?: Scenario, options?: SvgOptions): Promise<string>;

/** Runs every law on the grid that `map_x`, `map_y` and `map_size` give. */
export function stabilityMap(scenario?: Scenario, options?: Options): Promise<StabilityMap>;

/** The largest κ at which LF holds the bound: null if none does, Infinity if there is no largest. */
export function safeGain(scenario?: Scenario, options?: Options): Promise<number | null>;

/** `<steadyline-plot>` */
export interface SteadylinePlot extends HTMLElement {
  /** Reads as the current state, in the form of a link's fragment once the element has loaded. */
  get scenario(): string;
  set scenario(value: Scenario);
}

declare global {
  interface HTMLElementTagNameMap {
    "steadyline-plot": SteadylinePlot;
  }

  interface GlobalEventHandlersEventMap {
    /** The reader changed the scenario. `settled` is false in the middle of a gesture. */
    "steadyline-change": CustomEvent<{ scenario: string; settled: boolean }>;
    /** The current scenario is drawn. */
    "steadyline-result": CustomEvent<{ scenario: string; runs: Outcome[] }>;
    "steadyline-error": CustomEvent<{ message: string; key: string | null }>;
  }
}
