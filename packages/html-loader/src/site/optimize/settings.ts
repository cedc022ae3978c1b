import { readFileSync } from "node:fs";
import path from "node:path";
import { type ImageFormat, kindOf } from "@decant/core";
import browserslist from "browserslist";
import type { Compilation } from "webpack";
import { HOST_CONFIGS } from "../analyze/host-csp";

export interface BrowserSupport {
  readonly formats: readonly ImageFormat[];
  /** `contain-intrinsic-size` and `@layer`. */
  readonly containment: boolean;
}

/** Of browserslist's `baseline widely available`, which counts where a project names no browsers. */
const BASELINE: BrowserSupport = { formats: ["avif", "webp", "jpeg"], containment: true };

export function browserSupportOf({ compiler: { context } }: Compilation): BrowserSupport {
  const options = { path: context, env: "production" };
  const queries = browserslist.loadConfig(options);
  if (!queries) return BASELINE;
  const browsers = browserslist(queries, options);
  const allHave = (feature: string): boolean => {
    const supporting = new Set(browserslist(`fully supports ${feature}`));
    return browsers.every((browser) => supporting.has(browser));
  };
  return {
    formats: BASELINE.formats.filter((format) => format === "jpeg" || allHave(format)),
    // caniuse does not list the first. Every browser had both before it had nesting.
    containment: allHave("css-nesting"),
  };
}

/** Whether a Content Security Policy in a host's config may refuse inline CSS, or know it by a hash. */
export function hostRefusesInlineStyles({ options, fileDependencies }: Compilation): boolean {
  const files = (options.resolve.roots ?? []).flatMap((folder) =>
    HOST_CONFIGS.map((name) => path.join(folder, name)),
  );
  return files
    .filter((file) => kindOf(file) === "file")
    .some((file) => {
      fileDependencies.add(file);
      const text = readFileSync(file, "utf8");
      const directives =
        text.match(/style-src[^;"\n]*/g) ?? text.match(/default-src[^;"\n]*/g) ?? [];
      return directives.some(
        (one) => !one.includes("'unsafe-inline'") || /'(?:nonce-|sha\d)/.test(one),
      );
    });
}
