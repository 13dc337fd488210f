// What the picker says about each preset. The presets' values are in the core, and tests/page/captions.test.mjs
// checks each sentence against them.

export interface Experiment {
  name: string;
  title: string;
  text: string;
  /** Whether the text stays true whatever the reader changes. */
  general?: boolean;
}

export const EXPERIMENTS: Record<string, Experiment[]> = {
  "The first look": [
    {
      name: "start",
      title: "Start here",
      text: "Product left in a factory is money tied up, so the aim is to run this line empty: V measures what is left, and should stay under a falling bound.",
      general: true,
    },
  ],
  "From the paper": [
    {
      name: "comparison",
      title: "Linear or mixed feedback",
      text: "V measures how much product is left, and should stay under the bound. Linear feedback (LF) ignores the queue and breaks the bound; mixed feedback (MF) feeds just enough to keep V falling with it. Lower the gain κ to 0.57, and LF is safe too.",
    },
    {
      name: "small-gain",
      title: "A smaller gain",
      text: "With the gain κ = 0.5, LF still has a kink where the queue runs out, but stays under the bound. The price: it delivers little more than half of what MF does. Raise its gain, and it fails from 0.58 on.",
    },
    {
      name: "three-processors",
      title: "Three processors",
      text: "Each processor is narrower than the one before, so queues build up. Even with a small gain, V rises for two steps near t = 1.1: zoom in there to see it. Make the capacities equal, and the queues and the rise are gone.",
    },
    {
      name: "growing-queue",
      title: "A growing queue",
      text: "The line starts full, so a queue builds in front of the narrower processor. MF lets it grow while V keeps falling, and acts as LF once it is empty. Raise the first capacity, and the queue grows higher and lasts longer.",
    },
    {
      name: "capacity-gap",
      title: "The capacity gap",
      text: "The wider the first processor is, the longer the queue lasts and the further LF overshoots. MF holds the bound in all three cases, though its queue lasts longer than LF’s. Hide runs in the legend to compare a pair.",
    },
    {
      name: "convergence",
      title: "Table 1: convergence",
      text: "Under MF, the gap between V and its bound halves when the cells are doubled. The tables are computed now, and match the published values beside them. Lower the Courant number cfl, and the gap no longer closes: the bound becomes looser than it need be.",
    },
    {
      name: "gain-table",
      title: "Table 2: gain and decay",
      text: "The faster the weights in V fade (η), the smaller the automatic gain κ. V then falls by up to 60 powers of ten, though the bound promises the same rate each time. That speed costs product delivered: try your own values of η under Vary.",
    },
  ],
  "Discussed in the paper": [
    {
      name: "smooth-queues",
      title: "Smooth queues",
      text: "A smooth queue releases more the longer it is, so it never quite empties. The continuous law holds the bound, while LF drifts further above it up to the end of the run. Raise the smoothing ε, and LF drifts faster.",
    },
    {
      name: "steady-state",
      title: "A running line",
      text: "Here the goal is a running line, at half the bottleneck’s capacity. Less capacity is spare to clear the queue, so LF overshoots further than on the way to an empty line. Raise the target flow ζ to 0.8, and MF fails too.",
    },
    {
      name: "empty-line",
      title: "The empty line",
      text: "The processors are empty, and only the queue holds product. Its release raises V whatever flows in, so no law can hold the bound. Raise the initial flux to 4, and MF holds it.",
    },
  ],
  "Beyond the paper": [
    {
      name: "surge",
      title: "A surge of orders",
      text: "Orders that no law can see arrive around t = 5, and both laws break the bound. Afterwards V falls as fast as before, but stays about 20 times the bound. Change the 5 in the formula to 10: a later surge leaves V further above it.",
    },
    {
      name: "wave",
      title: "A wave",
      text: "The first processor starts with a wave, whose crest is too much for the second and has to queue. Press Play: under LF the queue fills the trough that follows, and irons the wave out. Lower the Courant number cfl, and the grid smears the crest, so less of it queues.",
    },
    {
      name: "open-loop",
      title: "No feedback",
      text: "A fixed inflow above the bottleneck’s capacity gains nothing: the outflow stays at 4, and the queue keeps growing. MF runs the same line down. Lower the inflow to 3: the queue clears, but V levels off.",
    },
    {
      name: "eight-processors",
      title: "Eight processors",
      text: "Capacities and speeds differ along this line, and a queue forms wherever it narrows. Press Play to see them clear, one after another. Raise the gain to 0.9, and both laws break the bound.",
    },
    {
      name: "look-ahead",
      title: "Looking ahead",
      text: "MF heeds only the present, so here it feeds in product that piles up later, and breaks the bound. The guarded law looks ahead and turns MF down just enough: it holds the bound, and delivers more than LF. Lower the first initial flux to 5, and MF fails by less.",
    },
    {
      name: "stability-map",
      title: "Where the bound holds",
      text: "Each cell is a whole run. κ* is the largest gain that is safe without queues: with the queue here LF fails below it, while MF is safe up to it, but for a tiny error of the grid. Click a cell to open its run.",
    },
  ],
  "Real plants": [
    {
      name: "branches",
      title: "Two branches",
      text: "Processors 2 and 3 each get half of the work, so product queues at the narrower one, and again where the branches meet. LF just breaks the bound, and MF holds it. Widen processor 2 to 4 and processor 4 to 8, and no queue is left.",
    },
    {
      name: "rework",
      title: "A rework loop",
      text: "A quarter of the output goes back to processor 2, so product queues there though all capacities are equal. The loop keeps product for longer, which lowers the automatic gain. Press Edit, choose processor 3 and raise its share to 0.5: the queue grows higher.",
    },
    {
      name: "breakdown",
      title: "A breakdown",
      text: "Processor 2 of a running line stands still from t = 2 to 3: nothing comes out, and its queue fills. Both laws break the bound, which they hold without the breakdown. Raise the target flow ζ to 0.8, and the queue takes longer to clear.",
    },
    {
      name: "late-orders",
      title: "Late orders",
      text: "Each order now takes half a unit of time to arrive, and the gain that was safe breaks the bound. Set the delay to 0, and it holds again. Or keep the delay, and lower the gain to 0.68.",
    },
    {
      name: "overfull",
      title: "An overfull start",
      text: "Processor 1 starts with more product than it can move, so it runs at capacity until the excess has left. LF and MF both break the bound. Under Laws, add the guarded law, which holds it.",
    },
    {
      name: "order-up-to",
      title: "The order-up-to rule",
      text: "A rule from production courses: replace what leaves, and add half of what the work in progress lacks to its target of 2. It clears the queue first, but its ripple keeps going round the line and breaks the bound, which MF holds. Change the 0.5 to 1, and the ripple grows.",
    },
  ],
  "Your turn": [
    {
      name: "exercise",
      title: "Exercise: write a law",
      text: "Write your own law for the inflow, and climb the three goals under the figures. It can read the outflows f1 and f2 and the queues q1 and q2, and a comparison such as (q2>0) is 1 or 0. A hint: feed back less while the queue holds product.",
    },
  ],
};
