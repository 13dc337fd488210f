// What the picker says about each preset. The presets' values are in the core.

export interface Experiment {
  name: string;
  title: string;
  text: string;
  /** Whether the text stays true whatever the reader changes. */
  general?: boolean;
}

export const EXPERIMENTS: Record<string, Experiment[]> = {
  "From the paper": [
    {
      name: "comparison",
      title: "Linear or mixed feedback",
      text: "V measures how far the line is from its steady state, and should stay under the dashed bound. Linear feedback (LF) ignores the queue and breaks the bound; mixed feedback (MF) drains the queue first. Lower κ until LF is safe too.",
    },
    {
      name: "small-gain",
      title: "A smaller gain",
      text: "With κ = 0.5, LF still has a kink while the queue drains, but stays under the bound. The price is in the full verdict: it delivers far less than MF. Raise its gain and find where it starts to fail.",
    },
    {
      name: "three-processors",
      title: "Three processors",
      text: "Each processor is narrower than the one before, so queues build up. Even with a small gain, V rises for two steps near time 1.1, as the second queue empties. Zoom in there, then make the capacities equal.",
    },
    {
      name: "growing-queue",
      title: "A growing queue",
      text: "The line starts full, so a queue builds in front of the narrower processor. MF lets it grow while V keeps falling, and hands over to LF once it is empty. Widen the gap between the capacities.",
    },
    {
      name: "capacity-gap",
      title: "The gap between capacities",
      text: "The wider the first processor is, the longer the queue lasts and the further LF overshoots. MF holds the bound in all three cases. Hide runs in the legend to compare a pair.",
    },
    {
      name: "convergence",
      title: "Table 1: convergence",
      text: "Under MF, the gap between V and its bound shrinks in proportion to the cell width. These tables are computed now, beside the published values. Lower the Courant number and see whether the order survives.",
    },
    {
      name: "gain-table",
      title: "Table 2: gain and decay",
      text: "A larger η means a smaller automatic gain κ, and V falls by up to 60 decades while the guaranteed rate ν stays the same. The product delivered shows what that speed costs. Try your own values of η.",
    },
  ],
  "Discussed in the paper": [
    {
      name: "smooth-queues",
      title: "Smooth queues",
      text: "A smooth queue releases in proportion to its length, so it never quite empties. The continuous law holds the bound, while LF drifts above it. Change the smoothing ε, and zoom out.",
    },
    {
      name: "steady-state",
      title: "A steady state above zero",
      text: "Here the target is a running line, at half the bottleneck's capacity. Less spare capacity is left to drain the queue, so LF overshoots further. Move ζ towards 1.",
    },
    {
      name: "empty-line",
      title: "The empty line",
      text: "The processors are empty and only the queue holds product. Its release raises V whatever flows in: the residual is positive, and no law can hold the bound. Raise the initial flux until one can.",
    },
  ],
  "Beyond the paper": [
    {
      name: "surge",
      title: "A surge of orders",
      text: "Orders that no law can see arrive around time 5 and fill the empty queue. Both laws break the bound, and both recover. Change the surge's size or time in its formula.",
    },
    {
      name: "wave",
      title: "A wave",
      text: "The first processor starts with a wave, whose crest is too much for the second and has to queue. Press Play and follow it round the loop. Then lower the Courant number and watch it smear.",
    },
    {
      name: "open-loop",
      title: "No feedback",
      text: "A fixed inflow above the bottleneck's capacity gains nothing: the outflow is capped, and the queue grows without end. MF empties the same line. Lower the inflow, or make it a formula in t.",
    },
    {
      name: "eight-processors",
      title: "Eight processors",
      text: "Capacities and speeds differ along this line, and queues form wherever it narrows. Press Play to see them drain in turn. Raise the gain past κ* and see what happens.",
    },
    {
      name: "exercise",
      title: "Exercise: write a law",
      text: "Write a law that holds the bound and delivers more than LF with κ = 0.5. Your law can read the outflows f1 and f2 and the queues q1 and q2; a comparison such as (q2>0) is 1 or 0. Once it is solved, see how close you can get to what MF delivers.",
    },
    {
      name: "stability-map",
      title: "Where the bound holds",
      text: "Each cell is a whole run. LF needs a gain well below κ*, while MF is safe up to it, but for a faint excess at large μ₁ that shrinks with the grid. Click a cell to open it, or choose other keys.",
    },
  ],
};
