import type { SiteOutput } from "./site-output";

type Question = keyof SiteOutput;
type Ask = (subject: unknown) => unknown;

/** What was asked about each question's subjects, with the answers as JSON. It holds no compilation. */
export type Answers = readonly { question: Question; subjects: unknown[]; json: string }[];

/** A `SiteOutput` that works each answer out once, and can list them. */
export class RecordedOutput {
  readonly output: SiteOutput;
  private readonly asked = new Map<Question, Map<unknown, unknown>>();

  constructor(source: SiteOutput) {
    const recording = Object.entries(source).map(([question, ask]: [string, Ask]) => {
      const answers = new Map<unknown, unknown>();
      this.asked.set(question as Question, answers);
      const askOnce: Ask = (subject) => {
        if (!answers.has(subject)) answers.set(subject, ask(subject));
        return answers.get(subject);
      };
      return [question, askOnce];
    });
    this.output = Object.fromEntries(recording) as SiteOutput;
  }

  get answers(): Answers {
    return Array.from(this.asked, ([question, answers]) => ({
      question,
      subjects: [...answers.keys()],
      json: JSON.stringify([...answers.values()]),
    }));
  }

  /** Asks an earlier build's questions again. Their subjects must be part of this build's graph. */
  agreesWith(earlier: Answers): boolean {
    return earlier.every(
      ({ question, subjects, json }) =>
        JSON.stringify(subjects.map(this.output[question] as Ask)) === json,
    );
  }
}
