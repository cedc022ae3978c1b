const MODIFIER = "abstract|declare|interface|namespace|override|private|protected|public|readonly";

/** Pairs of what stands before a syntax error on its line, and what stands at it. */
const SIGNS: [before: RegExp, at: RegExp][] = [
  // <App />, <>, <T>(x)
  [/(?:)/, /^<(?:>|[a-z_$][\w$.:-]*[\s/>,])/i],
  // let a: T, (a?: T), f(): T
  [/[\w$)\]}?!]\s*$/, /^\??:\s*[\w$({["'<]/],
  // a as T, class A implements B, enum A
  [/(?:)/, new RegExp(String.raw`^(?:as|satisfies|implements|enum|type|${MODIFIER})\s+[\w{$["']`)],
  // type A, import type {, private a
  [new RegExp(String.raw`\b(?:type|${MODIFIER})\s+$`), /^[\w$#{*"']/],
  // a!.b
  [/[\w$)\]]$/, /^![.[(),;\s]/],
  // new Map<string, T[]>()
  [/[\w$]<[\w$\s,.|<>[\]{}:;"']*\(?$/, /^[\w$\s,.|<[\]{}:;"']*>+\(/],
  [/[\w$]<[\w$\s,.|<>[\]]*>\($/, /^\)/],
];

/** Whether the syntax error at `offset` is where JSX or TypeScript departs from JavaScript. */
export function isCompiledSyntax(code: string, offset: number): boolean {
  const lines = code.slice(Math.max(0, offset - 200), offset).split("\n");
  const rest = code.slice(offset, offset + 200);
  return SIGNS.some(([before, at]) => before.test(lines.at(-1)!) && at.test(rest));
}
