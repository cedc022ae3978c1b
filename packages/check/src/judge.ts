import { Hang, Tab, type TabSettings } from "./browser/tab";
import type { Difference } from "./compare/difference";
import { compareElements } from "./compare/elements";
import { compareEvents } from "./compare/events";
import { compareScreens } from "./compare/screens";
import type { Device } from "./devices";
import type { Sides } from "./result";
import type { Site } from "./site";
import { type Visit, visit, type VisitOptions } from "./visit";

/**
 * How often each side is loaded before a difference counts. A page that ends in either of two states
 * by chance is then reported once in 2,000 checks at worst.
 */
const LOADS = 6;
/** The same, for a difference that another page has already shown that often. */
const LOADS_IF_KNOWN = 2;
const PATIENCE_MS = [0, 100, 1000, 400];
const MOST_SUSPECTS = 60;

export interface Verdict {
  differences: Difference[];
  /** The last visit of each side. Nothing if one did not end. */
  visits?: Sides<Visit>;
  skipped?: string;
}

async function compare(source: Visit, output: Visit): Promise<Difference[]> {
  const known = [...compareEvents(source, output), ...compareElements(source, output)];
  return [...known, ...(await compareScreens(source, output, known))];
}

/** Those that explain the rest, or all if none does. */
export function causesAmong(differences: Difference[]): Difference[] {
  const causes = differences.filter(({ isConsequence }) => !isConsequence);
  return causes.length > 0 ? causes : differences;
}

const signatureOf = ({ kind, path, message }: Difference): string => `${kind} ${path} ${message}`;

/** Judges one page after another, in tabs of its own. */
export class Judge {
  private readonly tabs = new Map<Device, Tab>();

  constructor(
    private readonly settings: TabSettings,
    private readonly sites: Sides<Site>,
    /** Shared by all judges: the differences that have been shown to be no chance. */
    private readonly proven: Set<string>,
  ) {}

  /** A page that hangs gets one more try, in a new tab. */
  private async load(
    side: keyof Sides<Site>,
    page: string,
    device: Device,
    options: VisitOptions,
  ): Promise<Visit | Hang> {
    for (let tries = 1; ; tries++) {
      if (!this.tabs.has(device)) this.tabs.set(device, await Tab.open(this.settings, device));
      try {
        return await visit(this.tabs.get(device)!, this.sites[side], page, options);
      } catch (error) {
        if (!this.settings.browser.connected) throw error;
        await this.tabs.get(device)!.close();
        this.tabs.delete(device);
        if (tries === 2) return error instanceof Hang ? error : new Hang((error as Error).message);
      }
    }
  }

  /** A difference counts if it is between every load of the source and of the output, and never within the source. */
  async judge(page: string, device: Device): Promise<Verdict> {
    let differences: Difference[] = [];
    let first: Sides<Visit> | undefined;
    for (let loads = 1; ; loads++) {
      const paths = causesAmong(differences).flatMap(({ path }) => path ?? []);
      const suspects = [...new Set(paths)].slice(0, MOST_SUSPECTS);
      const options = { suspects, patience: PATIENCE_MS[loads - 1] ?? 0 };
      const source = await this.load("source", page, device, options);
      if (source instanceof Hang)
        return { differences: [], skipped: `The source hangs: ${source.message}.` };
      const output = await this.load("output", page, device, options);
      if (output instanceof Hang) {
        const message = `the page hangs: ${output.message}`;
        return { differences: [{ key: "hang", kind: "page", message }] };
      }

      const visits = { source, output };
      const latest = await compare(source, output);
      const earlier = new Set(differences.map(({ key }) => key));
      differences = first ? latest.filter(({ key }) => earlier.has(key)) : latest;
      if (first && differences.length > 0) {
        const unsteady = [await compare(first.source, source), await compare(source, first.source)];
        const chance = new Set(unsteady.flat().map(({ key }) => key));
        differences = differences.filter(({ key }) => !chance.has(key));
      }
      first ??= visits;
      const signatures = causesAmong(differences).map(signatureOf);
      const isKnown = loads >= LOADS_IF_KNOWN && signatures.every((one) => this.proven.has(one));
      if (differences.length > 0 && !isKnown && loads < LOADS) continue;
      for (const signature of signatures) this.proven.add(signature);
      const skipped = source.isCutShort ? "Only its first screens were looked at." : undefined;
      return { differences, visits, skipped };
    }
  }
}
