/** What GitHub Pages and Netlify answer with: a file, or a redirect to the same path with a "/". */
export type HostAnswer = { file: string } | { addsSlash: true } | undefined;

/** `pathname` is the part of a URL after the site's own path. `has` tells whether a file exists. */
export function answerOfStaticHost(pathname: string, has: (name: string) => boolean): HostAnswer {
  const name = pathname.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll("%", ""), "hex").toString(),
  );
  if (name.includes("\0") || name.split(/[\\/]/).includes("..")) return undefined;
  const isFolder = name === "" || name.endsWith("/");
  const names = isFolder ? [`${name}index.html`, `${name}index.htm`] : [name, `${name}.html`];
  const file = names.find(has);
  if (file) return { file };
  return !isFolder && has(`${name}/index.html`) ? { addsSlash: true } : undefined;
}
