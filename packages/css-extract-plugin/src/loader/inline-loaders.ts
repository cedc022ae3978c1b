/** `!!`, `-!`, `!=!`, or a loader's name and its "!". Any other "!" is part of a file's name. */
const HAS_LOADERS = /^-?!|!=!|loader(?:\.[cm]?js)?(?:\?[^!]{0,4096})?!/;

/** Splits `!!file-loader!./a.svg`, which css-loader accepts as a URL, into loaders and file. */
export function splitInlineLoaders(written: string): { loaders: string; url: string } {
  const end =
    HAS_LOADERS.test(written) && !/^\w+:/.test(written) ? written.lastIndexOf("!") + 1 : 0;
  return { loaders: written.slice(0, end), url: written.slice(end) };
}
