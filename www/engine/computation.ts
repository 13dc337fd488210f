// The earlier names of what handle.ts has.
import type { JobHandle } from "./handle";

export { breathe, isHeavy } from "./handle";
export type Computation = JobHandle<"study">;
