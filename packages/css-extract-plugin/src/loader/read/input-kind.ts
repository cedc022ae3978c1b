const OPENING_COMMENTS = /\s*\/\*[^]*?\*\//y;
const JAVASCRIPT_OPENING = new RegExp(
  String.raw`\s*(?:` +
    [
      String.raw`import(?:\s+[\w$]|\s*["'*]|\s*\{[^{}:]*\}\s*from)`,
      String.raw`export(?:\s+(?:default|var|let|const|function|\*)|\s*\{[^{}:]*\})`,
      String.raw`(?:var|let|const)\s+(?:[\w$]+|\{[^{}]*\}|\[[^[\]]*\])\s*=`,
      String.raw`(?:module\.)?exports(?:\.[\w$]+)*\s*[=(]`,
      String.raw`(?:function[\s\w$]*|require|Object\.\w+)\(`,
      String.raw`["'(!]`,
    ].join("|") +
    ")",
  "y",
);
const LINE_COMMENT = /\s*\/\/.*/y;

/** Tells a loader's JavaScript from CSS by the first statement after the comments. */
export function looksLikeJavaScript(text: string): boolean {
  let position = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = position;
    if (!pattern.test(text)) return false;
    position = pattern.lastIndex;
    return true;
  };
  while (skip(OPENING_COMMENTS) || skip(LINE_COMMENT));
  return skip(JAVASCRIPT_OPENING);
}
