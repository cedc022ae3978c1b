import { placeLiteralOf, type Ranged, replaceCode } from "./module-edits";
import type { ParsedModule } from "./parsed-module";
import type { Parser } from "./pattern";
import { META, MODULE_URL } from "./runtime";

type Value = ReturnType<Parser["evaluateExpression"]>;

const OWN_PROPERTIES = /\b(?:url|resolve)\b|\.\.\./;

/** `const { env } = import.meta` asks only for what webpack adds. */
function asksOnlyWebpack(code: string, { range }: Ranged): boolean {
  const before = code.slice(Math.max(0, range![0] - 200), range![0]);
  const names = /\{([^{}]*)\}\s*=\s*$/.exec(before)?.[1];
  return names !== undefined && !OWN_PROPERTIES.test(names);
}

/** Whether `import.meta.url` is the last of several arguments, as in `new URL("./w.js", …)`. */
function isBaseArgument(code: string, { range }: Ranged): boolean {
  const [start, end] = range!;
  return (
    /,(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*$/.test(
      code.slice(Math.max(0, start - 200), start),
    ) && /^[\s,]*[)/]/.test(code.slice(end, end + 200))
  );
}

/**
 * Gives a bundled module the `import.meta` that it has in a browser. webpack's own has the module's
 * path on the build machine as its `url`, and no `resolve` that works at run time.
 */
export class ImportMeta {
  constructor(
    private readonly parser: Parser,
    private readonly parsed: () => ParsedModule,
  ) {}

  readonly url = (node: Ranged): true => this.replace(node, MODULE_URL);
  readonly resolve = (node: Ranged): true => this.replace(node, META, ".resolve");
  readonly whole = (node: Ranged): true | undefined =>
    asksOnlyWebpack(this.parsed().code, node) ? undefined : this.replace(node, META);
  readonly typeOfResolve = ({ range }: Ranged): true =>
    replaceCode(this.parser, range!, '"function"');
  readonly unknownValue = ({ range }: Ranged): Value =>
    this.parser.evaluate("this()").setRange(range!);
  /** webpack needs its own value to find the file of `new Worker(new URL(…))`. */
  readonly valueOfUrl = (node: Ranged): Value | undefined =>
    isBaseArgument(this.parsed().code, node) ? undefined : this.unknownValue(node);

  private replace({ range }: Ranged, global: string, property = ""): true {
    const code = `${global}(${placeLiteralOf(this.parsed())})${property}`;
    return replaceCode(this.parser, range!, code, [global]);
  }
}
