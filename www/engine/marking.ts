// One hand-in, marked against an assignment.
import { compute, type JobOptions } from "./compute";
import type { Marked } from "./types";

/** `overrides` are keys that win over both, such as `seed=99`. It rejects only for a mistake in those or the assignment. */
export const markHandIn = (
  assignment: string,
  handIn: string,
  overrides = "",
  options: JobOptions = {},
): Promise<Marked> => compute("marking", [assignment, handIn, overrides], options, (job) => job.ask("marks"));
