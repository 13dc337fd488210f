// The scenarios that whole edits have led to, and the reader's place among them.

export interface Step {
  text: string;
  /** It cannot be read or run. Only a scenario from outside, or an attempt to mend one, can be so. */
  broken: boolean;
}

export class History {
  private readonly steps: Step[];
  private index = 0;

  constructor(first: Step) {
    this.steps = [first];
  }

  get at(): number {
    return this.index;
  }

  get present(): Step {
    return this.steps[this.index] as Step;
  }

  /** The texts from the first step to the present one. */
  get trail(): string[] {
    return this.steps.slice(0, this.index + 1).map(({ text }) => text);
  }

  /** Whether there is a valid step so many places from the present one. */
  reaches(by: number): boolean {
    return this.steps[this.index + by]?.broken === false;
  }

  /** Returns whether there is such a step. */
  goTo(index: number): boolean {
    if (!this.steps[index]) return false;
    this.index = index;
    return true;
  }

  /** A failed attempt to mend a scenario gives way to the next one, so that no broken step lies between valid ones. */
  add(step: Step): void {
    if (!this.present.broken || this.index === 0) this.index++;
    this.steps.splice(this.index, this.steps.length, step);
  }

  /** Forgets the present step, and all after it. */
  drop(): void {
    this.steps.length = this.index--;
  }
}
