/** terser needs up to two hundred times a script's size in memory. */
const LONGEST_CODE = 2 * 2 ** 20;

/**
 * Takes comments and white space out of a classic script. It renames and rewrites nothing, since old
 * code reads its own names: AngularJS injects by parameter name. What does not parse comes back as is.
 */
export async function minifyClassicScript(code: string, isHandler = false): Promise<string> {
  if (code.length > LONGEST_CODE) return code;
  // A function that is turned into text may keep a template in a comment.
  if (/\{\s*\/\*[^]{0,2000}?\*\/\s*\}\s*\)?\s*\.toString\(|\/\*@cc_on/.test(code)) return code;
  const { minify } = require("terser") as typeof import("terser", {
    with: { "resolution-mode": "import" },
  });
  try {
    // An escape must not become a character that the page's encoding would misread.
    const format = { ascii_only: !/[^\0-\x7f]/.test(code) };
    const options = { compress: false, mangle: false, format, parse: { bare_returns: isHandler } };
    return (await minify(code, options)).code ?? code;
  } catch {
    return code;
  }
}
