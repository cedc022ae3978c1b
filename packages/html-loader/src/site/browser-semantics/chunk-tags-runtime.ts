/** On the data block in which a page lists the integrity of each lazy chunk, by its URL's end. */
export const INTEGRITY_ATTRIBUTE = "data-decant-integrity";

interface Tag {
  tagName: string;
  nonce?: string;
  src?: string;
  href?: string;
  rel?: string;
  textContent: string;
  integrity?: string;
  crossOrigin?: string | null;
}

interface Page {
  baseURI: string;
  head: { appendChild(tag: Tag): void };
  querySelector(selector: string): Tag | null;
  createElement(name: string): Tag;
}

interface Runtime {
  /** The nonce. */
  nc?: string;
  /** Loads a script. */
  l?(url: string, done: (event: object) => void, key: unknown, id: unknown): void;
}

/**
 * Runs in the browser, as text: it may use nothing from outside itself. Gives the function that
 * readies a chunk's `<script>` or `<link>`.
 */
export function prepareChunkTags(
  runtime: Runtime,
  integrityAttribute: string,
  page: Page,
): (tag: Tag) => void {
  function nonceOf(selector: string): string | undefined {
    const tag = page.querySelector(selector);
    return tag ? tag.nonce : undefined;
  }

  function prepare(tag: Tag): void {
    const styleNonce =
      tag.rel === "stylesheet" && nonceOf("style[nonce],link[nonce][rel~=stylesheet]");
    const nonce = styleNonce || runtime.nc;
    if (nonce) tag.nonce = nonce;
    const block = page.querySelector("[" + integrityAttribute + "]");
    const hashes: Record<string, string> = block ? JSON.parse(block.textContent) : {};
    const url = tag.src || tag.href || "";
    const ends = Object.keys(hashes).filter((end) => url.endsWith("/" + end));
    const longest = ends.sort((a, b) => b.length - a.length)[0];
    if (!longest || tag.integrity) return;
    tag.integrity = hashes[longest];
    tag.crossOrigin = tag.crossOrigin || "anonymous";
  }

  runtime.nc = runtime.nc || nonceOf("script[nonce]");
  return prepare;
}

/**
 * Runs in the browser, as text. Trusted Types forbid setting a script's `src`, and may forbid any
 * policy of ours that would allow it. `import()` needs none.
 */
export function importIfRefused(runtime: Runtime, page: Page, prepare?: (tag: Tag) => void): void {
  const loadByTag = runtime.l!;
  runtime.l = function (url, done, key, id) {
    try {
      // A policy that is known of is not tried, since a refusal is reported to the site's server.
      if (!page.querySelector("meta[content*=require-trusted-types-for i]"))
        return loadByTag(url, done, key, id);
    } catch (error) {
      if (!("trustedTypes" in globalThis)) throw error;
    }
    const preload = page.createElement("link");
    preload.rel = "modulepreload";
    preload.href = new URL(url, page.baseURI).href;
    if (prepare) prepare(preload);
    if (preload.integrity) page.head.appendChild(preload);
    const report = (type: string) => () => done({ type, target: { src: url } });
    import(preload.href).then(report("load"), report("error"));
  };
}
