import { parseLocalUrl } from "@decant/core";
import { pathOfUrl } from "./resolver";

/** From the longest scope to the shortest, each with its longest specifier first. */
export type Scopes = readonly { scope: string; imports: [string, string][] }[];

const IS_PATH = /^\.{0,2}\/(?!\/)/;

export const isPathSpecifier = (specifier: string): boolean => IS_PATH.test(specifier);

/** A specifier that is a URL path becomes a path on disk. A package's name or a remote URL stays. */
export function normalizeSpecifier(specifier: string, folder: string, root: string): string {
  const urlPath = isPathSpecifier(specifier) ? parseLocalUrl(specifier)?.path : undefined;
  return urlPath ? pathOfUrl(urlPath, folder, root) : specifier;
}

/** A key that ends in a slash, or is empty, stands for everything that starts with it. */
const covers = (key: string, text: string): boolean =>
  key === text || (/(?:^|[\\/])$/.test(key) && text.startsWith(key));

/**
 * What an import map makes of a normalized specifier in the file `issuer`, if it has an entry for it.
 * https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier
 */
export function mapSpecifier(
  scopes: Scopes,
  specifier: string,
  issuer: string,
): string | undefined {
  const entry = scopes
    .filter(({ scope }) => covers(scope, issuer))
    .flatMap(({ imports }) => imports)
    .find(([key]) => key !== "" && covers(key, specifier));
  return entry && entry[1] + specifier.slice(entry[0].length);
}
