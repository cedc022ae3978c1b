import type { LoaderContext } from "webpack";
import { asJavaScript } from "./javascript-request";

const END_OF_IMPORTS = "\nvar ___CSS_LOADER_EXPORT___";
const SHEET_IMPORT =
  /^((?:import|var) .*?___CSS_LOADER_(?:AT_RULE|ICSS)_IMPORT_\d+___.*?)("-!.*")(\)?;)$/gm;

/**
 * css-loader asks for an `@import`ed sheet with "-!", which turns off the rules' loaders but not
 * their `type`. Under `type: "asset/resource"` it would get a URL in place of the sheet.
 */
function importsLoader(this: LoaderContext<unknown>, code: string, map?: string): void {
  const end = Math.max(0, code.indexOf(END_OF_IMPORTS));
  const imports = code.slice(0, end).replace(SHEET_IMPORT, (_, before, literal, after) => {
    const request = (JSON.parse(literal as string) as string).slice("-!".length);
    const file = request.slice(request.lastIndexOf("!") + 1).replace(/\?.*/, "");
    return `${before}${JSON.stringify(asJavaScript(file, request))}${after}`;
  });
  this.callback(null, imports + code.slice(end), map);
}

export = importsLoader;
