import type { Device } from "./devices";

export interface Sides<Value> {
  source: Value;
  output: Value;
}

export type Kind =
  "page" | "request" | "error" | "text" | "element" | "layout" | "style" | "picture";

/** One way in which a page of the output differs from its source. */
export interface Finding {
  page: string;
  kind: Kind;
  devices: Device[];
  /** The element, if it is about one. */
  selector?: string;
  message: string;
  /** The likely cause, by its name in the source. */
  file: string;
  remedy: string;
}

export interface Cost {
  /** Of all that a first visit loads before any scrolling, with text gzipped. */
  bytes: number;
  /** The largest contentful paint in milliseconds, with no network delay. */
  lcp?: number;
}

/** One screenful of both sides, as WebP data URLs. The marks are in fractions of its size. */
export interface Exhibit extends Sides<string> {
  device: Device;
  marks: { x: number; y: number; width: number; height: number }[];
}

export interface PageResult {
  page: string;
  findings: Finding[];
  /** Differences beyond those listed. */
  unlisted: number;
  /** Why it was not compared, or not to its end. */
  skipped?: string;
  costs: Partial<Record<Device, Sides<Cost>>>;
  /** Only with the option `pictures`. */
  exhibits?: Exhibit[];
}

export interface CheckResult {
  /** Whether something was compared, and nothing differs. */
  ok: boolean;
  browser: string;
  pages: PageResult[];
  /** Set if only some of the pages were taken. */
  sample?: { pages: number; templates: number; templatesTaken: number };
}
