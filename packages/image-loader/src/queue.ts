/** Runs jobs in their order: so many at once, and with so much weight between them. */
export class Queue {
  private readonly waiting: { weight: number; start(): void }[] = [];
  private readonly running = { jobs: 0, weight: 0 };

  constructor(
    private readonly mostJobs: number,
    private readonly mostWeight = Infinity,
  ) {}

  async run<Result>(weight: number, job: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.push({ weight, start });
      this.startWhatFits();
    });
    try {
      return await job();
    } finally {
      this.running.jobs--;
      this.running.weight -= weight;
      this.startWhatFits();
    }
  }

  private startWhatFits(): void {
    const { waiting, running } = this;
    while (waiting.length > 0 && running.jobs < this.mostJobs) {
      if (running.jobs > 0 && running.weight + waiting[0]!.weight > this.mostWeight) return;
      const { weight, start } = waiting.shift()!;
      running.jobs++;
      running.weight += weight;
      start();
    }
  }
}
