/* eslint-disable no-var -- this file is also bundled for browsers, as it is */

/**
 * Makes a URL safe for the place it goes to. `unsafe` lists the characters that would end or change
 * that place. They are percent-encoded, which means the same in HTML, CSS and `srcset`; only "&"
 * needs a character reference, and only where HTML could read one. A space stands for all white space.
 *
 * `url` may also be what `require()` gives for a module that exports a URL.
 */
function escapeUrl(url: unknown, unsafe: string): string {
  var module = url as { __esModule?: boolean; default?: unknown } | undefined;
  var text = String(module && module.__esModule ? module.default : url);
  return text.replace(/[\t\n\f\r "'()<>\\]|&(?![a-zA-Z\d]*=)/g, function (character) {
    if (unsafe.indexOf(character < " " ? " " : character) < 0) return character;
    if (character === "&") return "&amp;";
    return "%" + (0x100 + character.charCodeAt(0)).toString(16).slice(1).toUpperCase();
  });
}

/**
 * Joins `parts`, in which a number stands for that one of `urls`. `unsafe` is for each URL, or for
 * all. One call for a whole text leaves webpack less code to parse than one for each URL.
 */
escapeUrl.into = function (
  parts: (string | number)[],
  urls: unknown[],
  unsafe: string | string[],
): string {
  return parts
    .map(function (part) {
      if (typeof part === "string") return part;
      return escapeUrl(urls[part], typeof unsafe === "string" ? unsafe : unsafe[part]!);
    })
    .join("");
};

// For `import { into }` in Node, which reads the compiled file for this assignment.
exports.into = escapeUrl.into;

export = escapeUrl;
