import type { Span } from "@decant/core";

/** A `${…}` that the `interpolate` option turns into code. The span has its braces. */
export interface Interpolation extends Span {
  code: string;
}

/** A `require()` of a string. The span is that of the string, inside its quotes. */
export interface Require extends Span {
  request: string;
}

const REQUIRE = /\brequire\s*\(\s*(["'`])([^"'`\n$]+)\1\s*\)/dg;
const TOKEN = /[{}`]|(?<!\\)(?:"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*')/g;
const TEMPLATE_TOKEN = /\\[^]|`|\$\{/g;

/** The offset past the "}" that closes an expression, stepping over strings and nested templates. */
function endOfExpression(text: string, from: number): number | undefined {
  const open = ["{"];
  for (let position = from; ;) {
    const inTemplate = open.at(-1) === "`";
    const pattern = inTemplate ? TEMPLATE_TOKEN : TOKEN;
    pattern.lastIndex = position;
    const token = pattern.exec(text)?.[0];
    if (!token) return undefined;
    position = pattern.lastIndex;
    if (token === "}" || (token === "`" && inTemplate)) open.pop();
    else if (token === "`" || token === "{" || token === "${") open.push(token);
    if (open.length === 0) return position;
  }
}

/** Every `${…}`, or only each `${require(…)}`. `unclosed` is the offset of one that never ends. */
export function findInterpolations(
  text: string,
  mode: true | "require",
): { found: Interpolation[]; unclosed?: number } {
  const found: Interpolation[] = [];
  const opener = mode === true ? /(?<!\\)\$\{/g : /\$\{(?=\s*require\s*\()/g;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const end = endOfExpression(text, opener.lastIndex);
    if (end === undefined) return { found, unclosed: match.index };
    found.push({ start: match.index, end, code: text.slice(opener.lastIndex, end - 1) });
    opener.lastIndex = end;
  }
  return { found };
}

export function findRequires({ start, code }: Interpolation): Require[] {
  const codeStart = start + "${".length;
  return Array.from(code.matchAll(REQUIRE), (match) => {
    const [from, to] = match.indices![2]!;
    return { start: codeStart + from, end: codeStart + to, request: match[2]! };
  });
}
