/** Whether a URL starts at the root of its own host. */
export const isRootRelative = (url: string): boolean => /^\s*\/(?![/\\])/.test(url);

/** Puts the site's path before a URL that starts with "/", unless its author has done so. */
export function withBasePath(url: string, basePath: string): string {
  if (!isRootRelative(url) || `${url.trim()}/`.startsWith(basePath)) return url;
  return url.replace("/", () => basePath);
}
