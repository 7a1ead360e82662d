/**
 * Bun and `node:test` do not tell which test a call comes from. So tests that overlap, as
 * concurrent tests and subtests do, count as one, which ends when the last of them does.
 */
export class TestGroup<Test> {
  private readonly running = new Set<Test>();
  private count = 0;

  /** Tells this group from earlier ones; `undefined` while no test is running. */
  get name(): string | undefined {
    return this.running.size > 0 ? `group ${this.count}` : undefined;
  }

  get members(): Test[] {
    return [...this.running];
  }

  join(test: Test): void {
    if (this.running.size === 0) this.count++;
    this.running.add(test);
  }

  /** Returns the group's name if that has ended it. */
  leave(tests: Test[]): string | undefined {
    const { name } = this;
    for (const test of tests) this.running.delete(test);
    return this.running.size === 0 ? name : undefined;
  }
}
