import os from "node:os";
import { urlOfOutput } from "@decant/core";
import { findBrowser } from "./browser/find-browser";
import { isFirefox, launch } from "./browser/launch";
import { CannotCheck } from "./cannot-check";
import { type Device, DEVICES } from "./devices";
import { findingsOf, missingPage } from "./findings";
import { Judge, type Verdict } from "./judge";
import { exhibitsOf } from "./report/exhibits";
import type { CheckResult, PageResult } from "./result";
import { sampleOf } from "./sample";
import { Site } from "./site";

export interface CheckOptions {
  /** Of several folders, the first that has a file gives it. */
  source: string | string[];
  output: string;
  /** The pages' names in those folders, such as "blog/index.html". A name may have a query. */
  pages: string[];
  /** `false` takes every page of a large site too. */
  sample?: boolean;
  /** The path under which the output is served, such as "/repo/". */
  basePath?: string;
  /** A path or a command. By default an installed Chrome, Chromium or Edge. */
  browser?: string;
  /** Lets pages reach other hosts. */
  online?: boolean;
  /** Keeps screenshots in the result, for `renderReport`. */
  pictures?: boolean;
  /** After how many milliseconds with no answer a page counts as hanging. */
  timeout?: number;
  onProgress?(done: number, total: number): void;
}

const fileOfPage = (page: string): string => page.replace(/\?.*/s, "");
const urlOfPage = (page: string): string =>
  urlOfOutput(fileOfPage(page)) + page.slice(fileOfPage(page).length);

async function resultOf(
  page: string,
  verdicts: [Device, Verdict][],
  pictures?: boolean,
): Promise<PageResult> {
  const costs = verdicts.flatMap(([device, { visits }]) =>
    visits ? [[device, { source: visits.source.cost, output: visits.output.cost }]] : [],
  );
  return {
    page,
    ...findingsOf(page, verdicts),
    skipped: verdicts.find(([, { skipped }]) => skipped)?.[1].skipped,
    costs: Object.fromEntries(costs) as PageResult["costs"],
    exhibits: pictures ? await exhibitsOf(verdicts) : undefined,
  };
}

/** Opens each page of both sides in a browser, as a phone and as a desktop, and compares them. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { basePath = "/", online = false, timeout = 20_000, onProgress } = options;
  // A source may have the site's path in its URLs, or leave that to the build.
  const source = new Site([options.source].flat(), [...new Set([basePath, "/"])]);
  const output = new Site([options.output], [basePath]);
  const unknown = options.pages.find((page) => !source.fileOf(fileOfPage(page)));
  if (unknown) throw new CannotCheck(`The source has no ${unknown}.`, "Name pages that it has.");
  const missing = new Set(options.pages.filter((page) => !output.fileOf(fileOfPage(page))));
  const present = options.pages.filter((page) => !missing.has(page));
  const { taken, sample } =
    options.sample === false ? { taken: present, sample: undefined } : sampleOf(present, source);

  const program = findBrowser(options.browser);
  const browser = await launch(program, online);
  const epoch = Math.floor(Date.now() / 60_000) * 60_000;
  const settings = { browser, isFirefox: isFirefox(program), epoch, timeout };
  const devices = Object.keys(DEVICES) as Device[];
  const jobs = taken.flatMap((page) => devices.map((device) => ({ page, device }))).values();
  const underWay = new Map<string, [Device, Verdict][]>(taken.map((page) => [page, []]));
  const results = new Map<string, PageResult>();
  const proven = new Set<string>();

  async function work(): Promise<void> {
    const judge = new Judge(settings, { source, output }, proven);
    for (const { page, device } of jobs) {
      const verdicts = underWay.get(page)!;
      verdicts.push([device, await judge.judge(urlOfPage(page), device)]);
      if (verdicts.length < devices.length) continue;
      underWay.delete(page);
      verdicts.sort(([a], [b]) => devices.indexOf(a) - devices.indexOf(b));
      results.set(page, await resultOf(page, verdicts, options.pictures));
      onProgress?.(results.size, taken.length);
    }
  }

  try {
    onProgress?.(0, taken.length);
    // A tab spends about half of its time waiting for frames.
    await Promise.all(Array.from({ length: Math.min(2 * os.availableParallelism(), 8) }, work));
    for (const page of missing)
      results.set(page, { page, findings: [missingPage(page)], unlisted: 0, costs: {} });
    const pages = options.pages.flatMap((page) => results.get(page) ?? []);
    const hasCompared = pages.some(({ costs }) => Object.keys(costs).length > 0);
    const ok = hasCompared && pages.every(({ findings }) => findings.length === 0);
    return { ok, browser: await browser.version(), pages, sample };
  } catch (error) {
    if (browser.connected) throw error;
    throw new CannotCheck(
      `${program} quit in the middle of the check.`,
      "See that it has enough memory.",
    );
  } finally {
    await browser.close();
  }
}
