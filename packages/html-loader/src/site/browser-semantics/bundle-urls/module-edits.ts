import {
  type Diagnostic,
  fileOfModule,
  type Location,
  nameInContext,
  urlOfOutput,
} from "@decant/core";
import { placeOf } from "../../resolve/places";
import type { ParsedModule } from "./parsed-module";
import type { Parser } from "./pattern";

const INLINE_MODULE_LOADER = require.resolve("../../discover/inline-module-loader");
const IGNORE_COMMENT = /webpackIgnore\s*:\s*true/;

export interface Ranged {
  range?: [number, number];
}

/** The module's place in the site as a string literal, which is empty for an inline module. */
export function placeLiteralOf({ module, root, file }: ParsedModule): string {
  if (module.loaders.some(({ loader }) => loader === INLINE_MODULE_LOADER)) return '""';
  const { query = "" } = fileOfModule(module) ?? {};
  return JSON.stringify(urlOfOutput(placeOf(root, file)) + query);
}

/** Puts `code` in the place of a range of the module. `needs` are the runtime functions that it uses. */
export function replaceCode(
  { state }: Parser,
  range: [number, number],
  code: string,
  needs: string[] = [],
): true {
  const { dependencies, RuntimeGlobals } = state.compilation.compiler.webpack;
  const requirements = needs.length > 0 ? [RuntimeGlobals.requireScope, ...needs] : [];
  state.module.addPresentationalDependency(
    new dependencies.ConstDependency(code, range, requirements),
  );
  return true;
}

export function hasIgnoreComment(parser: Parser, { range }: Ranged): boolean {
  return parser.getComments(range!).some(({ value }) => IGNORE_COMMENT.test(value));
}

export function warnAt(
  { state }: Parser,
  { module, file, code }: ParsedModule,
  { range }: Ranged,
  diagnose: (at: Location) => Diagnostic,
): void {
  const isCompiled = module.loaders.some(({ loader }) => loader !== INLINE_MODULE_LOADER);
  const { message } = diagnose({
    file: nameInContext(state.compilation.compiler.context, file),
    text: code,
    offset: range![0],
    note: isCompiled ? "The line and column count in the code that the loaders gave." : undefined,
  });
  module.addWarning(new state.compilation.compiler.webpack.WebpackError(message));
}
