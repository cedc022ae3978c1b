import { Script } from "node:vm";

type Lexer = typeof import("es-module-lexer", { with: { "resolution-mode": "import" } });

const REMOTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

export const isRemote = (specifier: string): boolean => REMOTE.test(specifier);

/** Whether code imports a file of the site by a literal name, or uses its own URL. */
export function namesLocalModule(code: string): boolean {
  if (!/\b(?:import|export)\b/.test(code)) return false;
  const lexer = require("es-module-lexer") as Lexer;
  lexer.initSync();
  try {
    const [imports] = lexer.parse(code);
    return imports.some(({ n: name, t: type }) =>
      name === undefined ? type === lexer.ImportType.ImportMeta : !isRemote(name),
    );
  } catch {
    // JSX, for one: the config's rules may know what to do with it.
    return true;
  }
}

/** Why code is no classic script, if it is not. The engine compiles it and runs nothing. */
export function syntaxErrorIn(code: string): Error | undefined {
  try {
    new Script(code);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

export function needsBundling(code: string): boolean {
  if (syntaxErrorIn(code)) return true;
  return (
    /\bimport\s*\(\s*(?:\/\*[^]{0,200}?\*\/\s*)?["'`]\.{0,2}\//.test(code) && namesLocalModule(code)
  );
}
