// What the page says about each preset. The presets' values are in the core, and tests/page/captions.test.mjs
// checks each sentence against them.
import { msg } from "../words";

export interface Experiment {
  name: string;
  title: string;
  /** What the figures show. A preset that brings its own title and text needs none. */
  text?: string;
  /** The one thing to try. */
  attempt?: string;
  /** The keys that the reader is asked to change. A change of any other makes it a scenario of their own. */
  invites: string[] | "any";
  /** Whether the text stays true whatever values those keys have. */
  general?: boolean;
  /** The figure in which the attempt shows, if that is not the first plot. */
  watch?: string;
}

/** The first group is the path that a newcomer follows. */
export const GROUPS: { title: string; experiments: Experiment[] }[] = [
  {
    title: msg("A path through the ideas"),
    experiments: [
      {
        name: "start",
        title: msg("Start here"),
        text: msg(
          "Product left in a factory is money tied up, so the aim is to run this line empty: V measures what is left, and should stay under a falling bound.",
        ),
        attempt: msg("Lower the gain κ. Can LF stay under the bound too?"),
        invites: ["kappa"],
        general: true,
      },
      {
        name: "hold-the-bound",
        title: msg("Can you hold the bound?"),
        text: msg(
          "Now you decide how much is fed in. Feeding nothing holds the bound, but delivers little. Feeding all that the line can pass breaks it.",
        ),
        attempt: msg("Press Steer it yourself. Can you hold the bound, and deliver nearly as much as MF?"),
        invites: ["orders"],
        general: true,
      },
      {
        name: "growing-queue",
        title: msg("A growing queue"),
        text: msg(
          "The line starts full, so a queue builds in front of the narrower processor. MF lets it grow while V keeps falling, and acts as LF once it is empty.",
        ),
        attempt: msg("Raise the first capacity, and the queue grows higher and lasts longer."),
        invites: ["capacity"],
        watch: "queues",
      },
      {
        name: "steady-state",
        title: msg("A running line"),
        text: msg(
          "Here the goal is a running line, at half the bottleneck’s capacity. Less capacity is spare to clear the queue, so LF overshoots further than on the way to an empty line.",
        ),
        attempt: msg("Raise the target flow ζ to 0.8, and MF fails too."),
        invites: ["zeta"],
      },
      {
        name: "breakdown",
        title: msg("A breakdown"),
        text: msg(
          "Processor 2 of a running line stands still from t = 2 to 3: nothing comes out, and its queue fills. Both laws break the bound, which they hold without the breakdown.",
        ),
        attempt: msg("Raise the target flow ζ to 0.8, and the queue takes longer to clear."),
        invites: ["zeta"],
        watch: "line",
      },
      {
        name: "late-by-hand",
        title: msg("Late orders, by hand"),
        text: msg(
          "Too much product waits, and each order takes 2 units of time to arrive. The law “blind” sees only what is in the plant: it overcorrects, and the line swings. The law “counting” also counts the orders under way, and the line settles.",
        ),
        attempt: msg(
          "Press Steer it yourself, and work off the queue without starving the line. Or lower k to 0.25, and “blind” calms down too.",
        ),
        invites: ["orders", "param.k"],
      },
      {
        name: "unreliable-machine",
        title: msg("An unreliable machine"),
        text: msg(
          "This machine could make 4 and is fed only 3, but it fails at random. Each failure leaves a queue, which takes a while to clear. The dashed line is the mean queue that a known formula gives.",
        ),
        attempt: msg("Raise the inflow u to 3.3: a tenth more work makes the mean queue about twice as long."),
        invites: ["inflow"],
        watch: "queues",
      },
      {
        name: "push-or-pull",
        title: msg("Push or pull"),
        text: msg(
          "Every station fails now and then. Push feeds at the target whatever happens, while pull feeds only as product leaves. At the highest target, pull holds less product than push and LF for nearly the same throughput. MF delivers more, but holds far more.",
        ),
        attempt: msg(
          "Make the repairs twice as long: at the highest target, push then holds much more, and pull delivers less instead.",
        ),
        invites: ["repair"],
      },
    ],
  },
  {
    title: msg("Your turn"),
    experiments: [
      {
        name: "own-plant",
        title: msg("Your own plant"),
        text: msg(
          "Type your stations into the table, or paste them from a spreadsheet. The verdict says what the plant delivers, and how long a part takes.",
        ),
        attempt: msg("Let a station fail: type 4 h under “Fails every”, and parts take longer."),
        invites: "any",
        general: true,
      },
      {
        name: "exercise",
        title: msg("Exercise: write a law"),
        text: msg(
          "Write your own law for the inflow, and climb the three goals below it. It can read the outflows f1 and f2 and the queues q1 and q2, and a comparison such as (q2>0) is 1 or 0.",
        ),
        attempt: msg("Feed back less while the queue holds product."),
        invites: ["inflow"],
        general: true,
      },
    ],
  },
  {
    title: msg("Assignments"),
    experiments: [
      {
        name: "hold-and-deliver",
        title: msg("Hold the bound, and deliver"),
        invites: "any",
        general: true,
      },
      {
        name: "capacity-budget",
        title: msg("Spend a budget of capacity"),
        invites: "any",
        general: true,
      },
      {
        name: "lean-line",
        title: msg("Much throughput, little work in progress"),
        invites: "any",
        general: true,
      },
    ],
  },
  {
    title: msg("From the paper"),
    experiments: [
      {
        name: "comparison",
        title: msg("Linear or mixed feedback"),
        text: msg(
          "V measures how much product is left, and should stay under the bound. Linear feedback (LF) ignores the queue and breaks the bound; mixed feedback (MF) feeds just enough to keep V falling with it.",
        ),
        attempt: msg("Lower the gain κ to 0.57, and LF is safe too."),
        invites: ["kappa"],
      },
      {
        name: "small-gain",
        title: msg("A smaller gain"),
        text: msg(
          "With the gain κ = 0.5, LF still has a kink where the queue runs out, but stays under the bound. The price: it delivers little more than half of what MF does.",
        ),
        attempt: msg("Raise its gain, and it fails from 0.58 on."),
        invites: ["laws"],
      },
      {
        name: "three-processors",
        title: msg("Three processors"),
        text: msg(
          "Each processor is narrower than the one before, so queues build up. Even with a small gain, V rises for two steps near t = 1.1: zoom in there to see it.",
        ),
        attempt: msg("Make the capacities equal, and the queues and the rise are gone."),
        invites: ["capacity"],
        watch: "queues",
      },
      {
        name: "capacity-gap",
        title: msg("The capacity gap"),
        text: msg(
          "The wider the first processor is, the longer the queue lasts and the further LF overshoots. MF holds the bound in all three cases, though its queue lasts longer than LF’s.",
        ),
        attempt: msg("Hide runs in the legend to compare a pair."),
        invites: [],
      },
      {
        name: "convergence",
        title: msg("Table 1: convergence"),
        text: msg(
          "Under MF, the gap between V and its bound halves when the cells are doubled. The tables are computed now, and match the published values beside them.",
        ),
        attempt: msg(
          "Lower the Courant number cfl, and the gap no longer closes: the bound becomes looser than it need be.",
        ),
        invites: ["cfl"],
      },
      {
        name: "gain-table",
        title: msg("Table 2: gain and decay"),
        text: msg(
          "The faster the weights in V fade (η), the smaller the automatic gain κ. V then falls by up to 60 powers of ten, though the bound promises the same rate each time. That speed costs product delivered.",
        ),
        attempt: msg("Type your own values of η under Vary: the larger η is, the less is delivered."),
        invites: ["vary"],
      },
      {
        name: "smooth-queues",
        title: msg("Smooth queues"),
        text: msg(
          "A smooth queue releases more the longer it is, so it never quite empties. The continuous law holds the bound, while LF drifts further above it up to the end of the run.",
        ),
        attempt: msg("Raise the smoothing ε, and LF drifts faster."),
        invites: ["epsilon"],
      },
      {
        name: "empty-line",
        title: msg("The empty line"),
        text: msg(
          "The processors are empty, and only the queue holds product. Its release raises V whatever flows in, so no law can hold the bound.",
        ),
        attempt: msg("Raise the initial flux to 4, and MF holds it."),
        invites: ["flux"],
      },
    ],
  },
  {
    title: msg("Beyond the paper"),
    experiments: [
      {
        name: "surge",
        title: msg("A surge of orders"),
        text: msg(
          "Orders that no law can see arrive around t = 5, and both laws break the bound. Afterwards V falls as fast as before, but stays about 20 times the bound.",
        ),
        attempt: msg("Change the 5 in the formula to 10: a later surge leaves V further above it."),
        invites: ["disturbance"],
      },
      {
        name: "wave",
        title: msg("A wave"),
        text: msg(
          "The first processor starts with a wave, whose crest is too much for the second and has to queue. Press Play: under LF the queue fills the trough that follows, and irons the wave out.",
        ),
        attempt: msg("Lower the Courant number cfl, and the grid smears the crest, so less of it queues."),
        invites: ["cfl"],
        watch: "line",
      },
      {
        name: "open-loop",
        title: msg("No feedback"),
        text: msg(
          "A fixed inflow above the bottleneck’s capacity gains nothing: the outflow stays at 4, and the queue keeps growing. MF runs the same line down.",
        ),
        attempt: msg("Lower the inflow to 3: the queue clears, but V levels off."),
        invites: ["inflow"],
      },
      {
        name: "eight-processors",
        title: msg("Eight processors"),
        text: msg(
          "Capacities and speeds differ along this line, and a queue forms wherever it narrows. Press Play to see them clear, one after another.",
        ),
        attempt: msg("Raise the gain to 0.9, and both laws break the bound."),
        invites: ["kappa"],
        watch: "ratio",
      },
      {
        name: "look-ahead",
        title: msg("Looking ahead"),
        text: msg(
          "MF heeds only the present, so here it feeds in product that piles up later, and breaks the bound. The guarded law looks ahead and turns MF down just enough: it holds the bound, and delivers more than LF.",
        ),
        attempt: msg("Lower the first initial flux to 5, and MF fails by less."),
        invites: ["flux"],
      },
      {
        name: "stability-map",
        title: msg("Where the bound holds"),
        text: msg(
          "Each cell is a whole run. κ* is the largest gain that is safe without queues: with the queue here LF fails below it, while MF is safe up to it, but for a tiny error of the grid.",
        ),
        attempt: msg("Click a cell to open its run."),
        invites: ["kappa", "capacity"],
      },
    ],
  },
  {
    title: msg("Real plants"),
    experiments: [
      {
        name: "branches",
        title: msg("Two branches"),
        text: msg(
          "Processors 2 and 3 each get half of the work, so product queues at the narrower one, and again where the branches meet. LF just breaks the bound, and MF holds it.",
        ),
        attempt: msg("Widen processor 2 to 4 and processor 4 to 8, and no queue is left."),
        invites: ["capacity"],
        watch: "line",
      },
      {
        name: "rework",
        title: msg("A rework loop"),
        text: msg(
          "A quarter of the output goes back to processor 2, so product queues there though all capacities are equal. The loop keeps product for longer, which lowers the automatic gain.",
        ),
        attempt: msg(
          "Open the moving line’s options (⋯), press Edit, choose processor 3 and raise its share to 0.5: the queue grows higher.",
        ),
        invites: ["routes"],
        watch: "line",
      },
      {
        name: "late-orders",
        title: msg("Late orders"),
        text: msg("Each order now takes half a unit of time to arrive, and the gain that was safe breaks the bound."),
        attempt: msg("Set the delay to 0, and it holds again. Or keep the delay, and lower the gain to 0.68."),
        invites: ["delay", "kappa"],
      },
      {
        name: "overfull",
        title: msg("An overfull start"),
        text: msg(
          "Processor 1 starts with more product than it can move, so it runs at capacity until the excess has left. LF and MF both break the bound.",
        ),
        attempt: msg("Under More settings, open “Laws and target” and add the guarded law, which holds it."),
        invites: ["laws"],
      },
      {
        name: "order-up-to",
        title: msg("The order-up-to rule"),
        text: msg(
          "A rule from production courses: replace what leaves, and add half of what the work in progress lacks to its target of 2. It clears the queue first, but its ripple keeps going round the line and breaks the bound, which MF holds.",
        ),
        attempt: msg("Change the 0.5 to 1, and the ripple grows."),
        invites: ["inflow"],
      },
      {
        name: "noisy-sensor",
        title: msg("A noisy sensor"),
        text: msg(
          "Both laws feed back the outflow, but read it with a random error. The law “raw” passes that noise on to its orders. The law “smoothed” averages its readings first, and orders far more evenly for the same throughput.",
        ),
        attempt: msg("Raise the error to 1, and the orders of both laws spread about twice as widely."),
        invites: ["param.error"],
      },
    ],
  },
];

export const EXPERIMENTS = GROUPS.flatMap(({ experiments }) => experiments);
