// The fields whose text cannot be used as it stands, by the name of their edit.
import type { Fault, Made } from "../engine/types";
import { splitTarget } from "./core";
import type { Edit, Judged } from "./edit";

export class Unfinished extends Map<string, { edit: Edit; fault: Fault }> {
  private latest: string | undefined;

  /** Whether leaving a field unfinished is the last thing that the reader did. */
  get isLatest(): boolean {
    return this.latest !== undefined && this.has(this.latest);
  }

  /** `name` is that of the edit that the reader has just ended. */
  ended(name: string): void {
    this.latest = this.has(name) ? name : undefined;
  }

  /** A value that is set in another way replaces what was typed for it. */
  yieldTo({ name, key, typed }: Edit): void {
    for (const [own, { edit }] of this) {
      const isCovered = key === "" || key === edit.key || key === splitTarget(edit.key)[0];
      if (own === name || (typed === undefined && isCovered)) this.delete(own);
    }
  }

  /** When the number of processors changes, a field for one of them may come to stand for another. */
  dropNumbered(): void {
    for (const name of this.keys()) if (/\d/.test(name)) this.delete(name);
  }

  /** An edit can make a field right, or wrong in another way. Gives those that are right now, one after another. */
  *retry(judge: (edit: Edit) => Judged): Generator<Made & { typed: string }> {
    for (const [name, waiting] of this) {
      const result = judge(waiting.edit);
      if ("fault" in result) waiting.fault = result.fault;
      else {
        this.delete(name);
        yield { ...result, typed: waiting.edit.typed ?? "" };
      }
    }
  }
}
