import path from "node:path";
import type { Span } from "@decant/core";
import type { LoaderContext } from "webpack";
import type { Token } from "../../html/tokens";
import { filesOf } from "../../input-files";
import { hashedCodeIn, hashesIn } from "./content-security-policy";

/** The files in which static hosts are given a site's headers. */
export const HOST_CONFIGS = [
  "_headers",
  ".htaccess",
  "firebase.json",
  "netlify.toml",
  "staticwebapp.config.json",
  "vercel.json",
];
const HAS_INLINE_CODE = /<script(?![^>]*\ssrc)|<style|\s(?:style|on[a-z]+)\s*=/i;

/**
 * The inline code that a Content Security Policy in a host's config allows by its hash. The build
 * does not edit that config, so this code has to keep its bytes.
 */
export async function codeHashedByHost(
  loader: LoaderContext<unknown>,
  text: string,
  tokens: readonly Token[],
): Promise<Span[]> {
  if (!HAS_INLINE_CODE.test(text)) return [];
  const compilation = loader._compilation!;
  const hashes: string[] = [];
  for (const folder of new Set(compilation.options.resolve.roots)) {
    for (const file of HOST_CONFIGS.map((name) => path.join(folder, name))) {
      const bytes = await filesOf(compilation).read(file);
      if (bytes) loader.addDependency(file);
      else loader.addMissingDependency(file);
      hashes.push(...hashesIn(String(bytes ?? "")));
    }
  }
  const tags = hashes.length > 0 ? tokens.filter((token) => token.kind === "start") : [];
  return hashedCodeIn(text, tags, hashes);
}
