import type { AnyNode, Options, Parser } from "acorn";

/** What a reader of a script is told while it is parsed. */
export interface ParseListener {
  onComment?: Extract<Options["onComment"], (...args: never[]) => void>;
  /** Called for children before their parent. Finished blocks have lost their statements. */
  onNode(node: AnyNode): void;
}

/** The grammar to parse by. A handler is the body of a function. */
export type Goal = "classic" | "module" | "handler";

/** The part of acorn's parser that its plugins override, and that its types leave out. */
type ExtensibleParser = new (
  options: Options,
  code: string,
) => Pick<Parser, "parse"> & { finishNode(node: AnyNode, type: string): AnyNode };

type ListeningParserClass = new (
  options: Options,
  code: string,
) => Pick<Parser, "parse"> & { listeners: readonly ParseListener[] };

function defineParser(): ListeningParserClass {
  const acorn = require("acorn") as { Parser: ExtensibleParser };
  return class ListeningParser extends acorn.Parser {
    listeners: readonly ParseListener[] = [];

    override finishNode(node: AnyNode, type: string): AnyNode {
      super.finishNode(node, type);
      for (const listener of this.listeners) listener.onNode(node);
      // A whole tree takes dozens of times the memory of its source, and nothing here needs one.
      if (node.type === "BlockStatement") node.body = [];
      return node;
    }

    /** The browser may know more flags and groups than acorn, and the text is never changed. */
    validateRegExpFlags(): void {}
    validateRegExpPattern(): void {}
  };
}

let ListeningParser: ListeningParserClass | undefined;

/** Parses code and tells the listeners. Returns the offset of the syntax error, if there is one. */
export function parse(
  code: string,
  goal: Goal,
  listeners: readonly ParseListener[],
): number | undefined {
  ListeningParser ??= defineParser();
  const options: Options = {
    ecmaVersion: "latest",
    sourceType: goal === "module" ? "module" : "script",
    allowReturnOutsideFunction: goal === "handler",
    onComment: (...comment) => listeners.forEach((listener) => listener.onComment?.(...comment)),
  };
  try {
    const parser = new ListeningParser(options, code);
    parser.listeners = listeners;
    parser.parse();
    return undefined;
  } catch (error) {
    // Very deep nesting overflows the stack, and that error may have no position.
    return (error as { pos?: number }).pos ?? 0;
  }
}
