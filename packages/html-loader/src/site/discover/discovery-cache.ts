import { changedPaths, mayReuse } from "@decant/core";
import type { Compilation } from "webpack";
import { filesOf, type Kind } from "../../input-files";
import type { SiteContext } from "./site-context";
import type { FollowedPages, FoundPage } from "./site-graph";

/** What a compilation has asked of the disk and has reported, up to the end of discovery. */
interface Trace {
  readonly readFiles: ReadonlySet<string>;
  readonly missingFiles: ReadonlySet<string>;
  /** The paths at which it has only looked whether there is a file. An edit there changes nothing. */
  readonly kinds: ReadonlyMap<string, Kind>;
  readonly errors: Compilation["errors"];
  readonly warnings: Compilation["warnings"];
}

/** A page gets a new analysis each time that webpack builds it. */
function inputsOf({ root, basePath }: SiteContext, pages: readonly FoundPage[]): unknown[] {
  return [root, basePath, ...pages.flatMap((page) => Object.values(page))];
}

async function stillHolds(compilation: Compilation, trace: Trace): Promise<boolean> {
  const isUnused = (file: string): boolean =>
    !trace.readFiles.has(file) && !trace.missingFiles.has(file);
  if (!changedPaths(compilation.compiler)?.every(isUnused)) return false;
  const files = filesOf(compilation);
  const kinds = await Promise.all(Array.from(trace.kinds.keys(), (file) => files.kindOf(file)));
  return [...trace.kinds.values()].every((kind, index) => kind === kinds[index]);
}

function replay(compilation: Compilation, trace: Trace): void {
  compilation.fileDependencies.addAll(trace.readFiles);
  compilation.missingDependencies.addAll(trace.missingFiles);
  compilation.errors.push(...trace.errors);
  compilation.warnings.push(...trace.warnings);
}

/**
 * In watch mode, keeps what discovery has found behind the pages' URLs. The next build takes that if
 * its pages are the same, and nothing that discovery looked at has changed. That is so after most
 * edits to a stylesheet, a bundled script or an image.
 */
export class DiscoveryCache {
  private last?: { inputs: unknown[]; trace: Trace; result: FollowedPages };

  clear(): void {
    this.last = undefined;
  }

  async provide(
    site: SiteContext,
    pages: readonly FoundPage[],
    discover: () => Promise<FollowedPages>,
  ): Promise<FollowedPages> {
    const { compilation } = site;
    const { errors, warnings } = compilation;
    if (!mayReuse(compilation)) return discover();
    const { last } = this;
    const inputs = inputsOf(site, pages);
    const hasSameInputs =
      last?.inputs.length === inputs.length &&
      inputs.every((input, index) => input === last.inputs[index]);
    if (hasSameInputs && (await stillHolds(compilation, last.trace))) {
      replay(compilation, last.trace);
      return last.result;
    }
    this.clear();
    const before = { errors: errors.length, warnings: warnings.length };
    const result = await discover();
    const trace: Trace = {
      readFiles: new Set(compilation.fileDependencies),
      missingFiles: new Set(compilation.missingDependencies),
      kinds: await filesOf(compilation).kindsAskedFor(),
      errors: errors.slice(before.errors),
      warnings: warnings.slice(before.warnings),
    };
    this.last = { inputs, trace, result };
    return result;
  }
}
