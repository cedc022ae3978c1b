import {
  type Diagnostic,
  groupBy,
  largestInput,
  type Location,
  looksLikeTemplate,
} from "@decant/core";
import { HEAP_PER_BYTE } from "../decode";
import type { SourceText } from "../origins";
import { valueOf } from "../tokens";
import { applyEdits, type Edit, locate, sliceOf, type TracedText, traceOf } from "../traced-text";
import { fillVariables, variablesOf } from "./attributes";
import { findSlottedChildren } from "./children";
import { diagnose } from "./diagnostics";
import { type Directive, findDirectives } from "./directives";

const MAX_DEPTH = 100;
const MAX_INCLUDES = 100_000;

export interface Include {
  url: string;
  /** Written as `<!--#include -->`, which a server can carry out too. */
  isForServer: boolean;
}

export interface ExpandOptions {
  /**
   * The partial for an include in the file `at.file`. One file always gives the same object.
   * With none, the directive stays.
   */
  read(include: Include, at: Location): SourceText | Diagnostic | undefined;
  /** Leaves a path such as `{{ name }}.html` for after the preprocessor. */
  leavesTemplates: boolean;
  /** A string that a script imports may be meant for a shadow root. */
  isPage: boolean;
}

export interface Expansion {
  traced: TracedText;
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

interface Expanded {
  traced: TracedText;
  /** How many includes it took, at all depths. */
  count: number;
}

/** What a stretch of text takes from where it was written. */
interface Scope {
  /** The includes that lead from the page to it. */
  chain: readonly Location[];
  /** The includes and slots around it, in all files. */
  depth: number;
  /** It may end up in a shadow root, whose slots a partial may hold. */
  mayBeShadow: boolean;
  /** The children that the include has for a slot. Absent where slots stay as written. */
  childrenFor?(slot: string): Expanded | undefined;
}

/** Whether an error comes of a path such as `{{ name }}.html`, which is sound if the file is a layout. */
export const lacksValues = (error: object | undefined): boolean => "lacksValues" in Object(error);

const isBlank = (text: string): boolean => !/\S/.test(text.replace(/<!--(?!#)[^]*?(?:-->|$)/g, ""));

/** The same for each page that leads into the cycle, so that it is reported once. */
function cycleError(includes: readonly Location[]): Diagnostic {
  const files = includes.map(({ file }) => file);
  const first = files.indexOf(files.toSorted()[0]!);
  const round = [...files.slice(first), ...files.slice(0, first + 1)];
  return diagnose("DECANT_INCLUDE_CYCLE", { files: round }, includes[first]);
}

/** The children of an `<include>` by their slots. "" is the slot with no name. */
function childrenBySlot(content: TracedText): Map<string, TracedText> {
  const slotted = findSlottedChildren(content.text);
  const named = [...groupBy(slotted, ({ slot }) => [slot])].map(([slot, children]) => {
    const spans = children.flatMap(({ start, end, attribute }) => [
      { start, end: attribute.start },
      { start: attribute.end, end },
    ]);
    return [slot, sliceOf(content, spans)] as const;
  });
  const rest = applyEdits(
    content,
    slotted.map(({ start, end }) => ({ start, end, replacement: "" })),
  );
  return new Map([["", rest], ...named]);
}

class Expander {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  private readonly maxLength = largestInput(HEAP_PER_BYTE);
  /** Partials that got no children and no variables: with their slots as written, and filled. */
  private readonly done = [new Map<SourceText, Expanded>(), new Map<SourceText, Expanded>()];
  private isPastLimit = false;

  constructor(private readonly options: ExpandOptions) {}

  expand(traced: TracedText, scope: Scope): Expanded {
    const edits: Edit[] = [];
    let length = traced.text.length;
    let count = 0;
    for (const directive of findDirectives(traced.text, Boolean(scope.childrenFor))) {
      const { start, end, unsupported: what } = directive;
      const at = locate(traced, start);
      if (what) this.warnings.push(diagnose("DECANT_INCLUDE_UNSUPPORTED", { what }, at));
      if (scope.depth >= MAX_DEPTH) this.passLimit(`${MAX_DEPTH} levels of includes`, at);
      const result = this.isPastLimit ? undefined : this.carryOut(directive, traced, scope);
      if (result === "stays") continue;
      length += result?.traced.text.length ?? 0;
      count += 1 + (result?.count ?? 0);
      if (count > MAX_INCLUDES) this.passLimit(`${MAX_INCLUDES.toLocaleString("en")} includes`, at);
      if (length > this.maxLength) this.passLength(at);
      edits.push({ start, end, replacement: result && !this.isPastLimit ? result.traced : "" });
    }
    return { traced: applyEdits(traced, edits), count };
  }

  private carryOut(
    directive: Directive,
    traced: TracedText,
    outer: Scope,
  ): Expanded | "stays" | undefined {
    const { url, element } = directive;
    const scope = { ...outer, depth: outer.depth + 1 };
    if (element?.isInTemplate) Object.assign(scope, { mayBeShadow: true, childrenFor: undefined });
    if (element?.tag.name === "slot") {
      const children = scope.childrenFor!(valueOf(traced.text, element.tag, "name") ?? "");
      return children ?? this.expand(sliceOf(traced, [element.children]), scope);
    }
    if (url === undefined || (this.options.leavesTemplates && looksLikeTemplate(url)))
      return "stays";

    const at = locate(traced, directive.start);
    const partial = this.options.read({ url, isForServer: !element }, at);
    if (!partial) return "stays";
    if (partial instanceof Error) {
      const isUnfilled = scope.chain.length === 0 && url.includes("{{");
      return void this.errors.push(Object.assign(partial, isUnfilled && { lacksValues: true }));
    }
    const chain = [...scope.chain, at];
    const cycleStart = chain.findIndex(({ file }) => file === partial.file);
    if (cycleStart >= 0) return void this.errors.push(cycleError(chain.slice(cycleStart)));

    const inner = { ...scope, chain, childrenFor: undefined };
    if (!element) return this.plainPartial(partial, { ...inner, mayBeShadow: true });
    const content = sliceOf(traced, [element.children]);
    const variables = variablesOf(traced, element.tag);
    if (variables.size === 0 && isBlank(content.text)) return this.plainPartial(partial, inner);
    const report = (error: Diagnostic): void => void this.errors.push(error);
    const layout = fillVariables(traceOf(partial), variables, this.maxLength, report);
    if (!layout) return this.passLength(at);
    return this.fillSlots(layout, inner, content, scope, url);
  }

  private plainPartial(partial: SourceText, scope: Scope): Expanded {
    const done = this.done[scope.mayBeShadow ? 0 : 1]!;
    const childrenFor = scope.mayBeShadow ? undefined : (): undefined => undefined;
    if (!done.has(partial))
      done.set(partial, this.expand(traceOf(partial), { ...scope, childrenFor }));
    return done.get(partial)!;
  }

  /** The children are expanded where they were written, so a card may hold another card. */
  private fillSlots(
    layout: TracedText,
    inner: Scope,
    content: TracedText,
    outer: Scope,
    url: string,
  ): Expanded {
    const children = new Map(
      [...childrenBySlot(content)]
        .map(([slot, traced]) => [slot, this.expand(traced, outer)] as const)
        .filter(([, { traced }]) => !isBlank(traced.text)),
    );
    const unused = new Map(children);
    const childrenFor = (slot: string): Expanded | undefined => {
      unused.delete(slot);
      return children.get(slot);
    };
    const keepsSlots = inner.mayBeShadow && isBlank(content.text);
    const filled = this.expand(layout, keepsSlots ? inner : { ...inner, childrenFor });
    for (const [slot, { traced }] of this.isPastLimit ? [] : unused) {
      const at = locate(traced, traced.text.search(/\S/));
      this.warnings.push(diagnose("DECANT_INCLUDE_NO_SLOT", { url, slot }, at));
    }
    return filled;
  }

  private passLength(at: Location): undefined {
    return this.passLimit(`${Math.floor(this.maxLength / 2 ** 20)} MiB`, at);
  }

  private passLimit(limit: string, at: Location): undefined {
    if (!this.isPastLimit) this.errors.push(diagnose("DECANT_INCLUDE_LIMIT", { limit }, at));
    this.isPastLimit = true;
  }
}

/** Puts each partial in the place of its directive. A directive that fails leaves nothing. */
export function expandIncludes(page: TracedText, options: ExpandOptions): Expansion {
  const expander = new Expander(options);
  const { traced } = expander.expand(page, { chain: [], depth: 0, mayBeShadow: !options.isPage });
  return { traced, errors: expander.errors, warnings: expander.warnings };
}
