import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type DevServer, isStylesheet, isWithin, reportToPages } from "@decant/core";
import type { Compilation } from "webpack";
import { type CssFile, cssFilesOf, textOfCssFile } from "../plugin/css-files";
import type { EarlyUpdate, Patch } from "../runtime/browser/hot-types";
import { compilerId } from "../runtime/hot-source";
import { rebuildSheets, type Replacements } from "./rebuild-sheets";
import { diffRules } from "./rule-diff";

/** In milliseconds. A page that is slower to take a message gets the rest after the rebuild. */
const MAX_WAIT_FOR_PAGES = 200;

/** The early updates on top of one finished compilation. */
export class EarlyUpdates {
  /** What pages have been sent, for each file that was patched. */
  private readonly texts = new Map<CssFile, string>();
  /** The files and versions that were last built. */
  private handled?: string;

  constructor(
    private readonly base: Compilation,
    private readonly server: DevServer,
  ) {}

  /** Sends the edits to `changed` files, if they are all stylesheets and only rules have changed. */
  async send(changed: string[]): Promise<void> {
    // Sheets depend on other files too, as Tailwind's does on every template. Those need the rebuild.
    const files = changed.filter(isStylesheet);
    // A watched folder is reported along with the file in it.
    const isAccountedFor = (path: string): boolean => files.some((file) => isWithin(path, file));
    if (files.length === 0 || !changed.every(isAccountedFor)) return;
    const version = versionOf(files);
    if (!version || version === this.handled) return;
    this.handled = version;

    const replacements = await rebuildSheets(this.base, files);
    // If a file has changed again, the loaders may have read half of it.
    if (!replacements || versionOf(files) !== version) return;
    const patches = this.patchesFor(replacements);
    if (patches.length === 0) return;
    this.report(patches);
    await this.waitUntilSent();
  }

  /** A compilation with the same hash brings no hot update, which would have replaced the patches. */
  finish(next: Compilation): void {
    if (this.texts.size > 0 && next.hash === this.base.hash) this.report(null);
  }

  /** None if any file cannot be patched: half an edit is worse than a late one. */
  private patchesFor(replacements: Replacements): Patch[] {
    const { base, texts } = this;
    const edits = cssFilesOf(base)
      .filter((file) => file.sheets.some((sheet) => replacements.has(sheet)))
      .map((file) => ({
        file,
        old: texts.get(file) ?? textOfCssFile(base, file, new Map()),
        text: textOfCssFile(base, file, replacements),
      }))
      .filter(({ old, text }) => old !== text);
    const patches: Patch[] = [];
    for (const { file, old, text } of edits) {
      const diff = diffRules(old, text);
      if (!diff) return [];
      patches.push({ chunkId: file.chunk.id!, ...diff });
    }
    for (const { file, text } of edits) texts.set(file, text);
    return patches;
  }

  private report(patches: EarlyUpdate["patches"]): void {
    const { compiler, hash } = this.base;
    const decantCss: EarlyUpdate = { compiler: compilerId(compiler), base: hash!, patches };
    const progress = { percent: patches ? 0 : 100, msg: "stylesheets updated", decantCss };
    reportToPages(this.server, progress);
  }

  /** The rebuild blocks this thread, and with it the rest of a message that did not fit the socket. */
  private async waitUntilSent(): Promise<void> {
    const deadline = Date.now() + MAX_WAIT_FOR_PAGES;
    const clients = this.server.webSocketServer?.clients ?? [];
    do await sleep(1);
    while (clients.some((client) => client.bufferedAmount) && Date.now() < deadline);
  }
}

/** Nothing if a file is missing or empty, as it is for a moment while an editor saves it. */
function versionOf(files: string[]): string | undefined {
  const stats = files.map((file) => fs.statSync(file, { throwIfNoEntry: false }));
  if (stats.some((each) => !each?.size)) return undefined;
  return JSON.stringify([files, stats.map((each) => [each!.mtimeMs, each!.size])]);
}
