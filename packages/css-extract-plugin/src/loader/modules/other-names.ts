// Scopes the names that postcss-modules-scope does not know: all but classes, ids and keyframes.
import { getOrInsert, unescapeCss } from "@decant/core";
import postcss, { type AcceptedPlugin, type Root } from "postcss";
import parseValue, { type Node } from "postcss-value-parser";
import { NAME_PLACES } from "./name-places";
import { type ModulesSettings, scopesOtherNames } from "./settings";

const IDENTIFIER = /^-?[a-z_\\\u0080-\uffff]/i;
const DASHED = /^--[^\s:]+/;
const GRID_TEMPLATE = /^grid(?:-template(?:-areas|-rows|-columns)?)?$/;
const TRANSITION_NAME =
  /(::view-transition-(?:group|image-pair|old|new)\(\s*)(?!root\b)([a-z_][\w-]*)/gi;

/** `global(name)` is a name that stays. Returns whether `node` was one. */
function unwrapGlobal(node: Node): boolean {
  if (node.type !== "function" || node.value !== "global") return false;
  Object.assign(node, { type: "word", value: parseValue.stringify(node.nodes) });
  return true;
}

/**
 * `auto` before any time is a duration. postcss-modules-local-by-default would take it for a name.
 * https://drafts.csswg.org/css-animations-2/#animation-duration
 */
function markAutoDuration(nodes: Node[]): void {
  let hasDuration = false;
  for (const node of nodes) {
    if (node.type === "div") hasDuration = false;
    if (node.type !== "word" || hasDuration) continue;
    hasDuration = /^(?:auto|[+-]?[\d.]+m?s)$/i.test(node.value);
    if (/^auto$/i.test(node.value)) node.value = "global(auto)";
  }
}

class NameScoper {
  /** By the name that other sheets and scripts know. */
  readonly exports = new Map<string, string>();
  /** For each quoted request, the names to take from it, by their stand-ins. */
  readonly imports = new Map<string, Map<string, string>>();
  /** What `@value` and `:import` define. Those stand for the names of other sheets. */
  private readonly symbols = new Set<string>();

  constructor(
    root: Root,
    private readonly settings: ModulesSettings,
    private readonly identOf: (name: string) => string,
  ) {
    root.walkRules(/^:import/, (rule) => rule.walkDecls(({ prop }) => void this.symbols.add(prop)));
  }

  name(name: string): string {
    if (this.symbols.has(name)) return name;
    const scoped = name.startsWith("--") ? `--${this.identOf(name.slice(2))}` : this.identOf(name);
    this.exports.set(unescapeCss(name), scoped);
    return scoped;
  }

  /** `where` is a property, or an at-rule with its "@". */
  value(where: string, text: string): string {
    const { settings } = this;
    const { nodes } = parseValue(text);
    if (/^(?:-\w+-)?animation$/.test(where)) markAutoDuration(nodes);
    if (where === "view-transition-class") this.transitionClasses(nodes);
    if (settings.grid && GRID_TEMPLATE.test(where)) this.gridTemplate(nodes);
    for (const { kind, where: pattern, keywords, pick } of NAME_PLACES) {
      if (!settings[kind] || !pattern.test(where)) continue;
      for (const node of pick?.(nodes) ?? nodes) {
        if (unwrapGlobal(node) || node.type !== "word") continue;
        if (!IDENTIFIER.test(node.value) || keywords.test(node.value)) continue;
        node.value = kind === "grid" ? this.gridLine(node.value) : this.name(node.value);
      }
    }
    if (settings.dashedIdents) this.dashed(nodes);
    return parseValue.stringify(nodes);
  }

  /** The selector `::view-transition-group(.card)` is renamed like any class, unless it is global. */
  private transitionClasses(nodes: Node[]): void {
    for (const node of nodes) {
      if (unwrapGlobal(node) || node.type !== "word" || !IDENTIFIER.test(node.value)) continue;
      if (/^(?:none|inherit|initial|unset|revert(?:-layer)?)$/i.test(node.value)) continue;
      const scoped = this.name(node.value);
      node.value = this.settings.customIdents ? scoped : `${scoped} ${node.value}`;
    }
  }

  /** The area `main` has the lines `main-start` and `main-end`, and those lines make that area. */
  private gridLine(name: string): string {
    const [, area, edge = ""] = /^(.+?)(-start|-end)?$/.exec(name)!;
    return this.name(area!) + edge;
  }

  private gridTemplate(nodes: Node[]): void {
    let isInBrackets = false;
    parseValue.walk(nodes, (node) => {
      if (node.type === "string") {
        node.value = node.value.replace(/[^\s.]+/g, (area) => this.gridLine(area));
      } else if (node.type === "word") {
        node.value = node.value.replace(/[[\]]|[^[\]]+/g, (part) => {
          if (part === "[" || part === "]") isInBrackets = part === "[";
          return isInBrackets && IDENTIFIER.test(part) ? this.gridLine(part) : part;
        });
      }
    });
  }

  /** `--tone` is this sheet's, `--tone from "./a.css"` that sheet's, and `--tone from global` no one's. */
  private dashed(nodes: Node[]): void {
    nodes.forEach((node, index) => {
      const isNamed = node.type === "word" || node.type === "function";
      const name = isNamed ? DASHED.exec(node.value)?.[0] : undefined;
      // `env(--a)` is the browser's, and a URL is no name.
      if (node.type === "function" && !/^(?:env|url)$/i.test(node.value)) this.dashed(node.nodes);
      if (!name) return;
      const [, from, , source] = nodes.slice(index + 1, index + 5);
      const isForeign =
        from?.value === "from" && (source?.type === "string" || source?.value === "global");
      if (isForeign) nodes.splice(index + 1, 4);
      if (!isForeign) node.value = this.name(name) + node.value.slice(name.length);
      else if (source.type === "string")
        node.value = this.imported(parseValue.stringify(source), name);
    });
  }

  private imported(request: string, name: string): string {
    const names = getOrInsert(this.imports, request, () => new Map<string, string>());
    const standIn = `i__name_${[...this.imports.keys()].indexOf(request)}_${names.size}`;
    names.set(standIn, name);
    return standIn;
  }
}

function scopeIn(root: Root, scoper: NameScoper, settings: ModulesSettings): void {
  const { dashedIdents, customIdents } = settings;
  const hasOptions = scopesOtherNames(settings);
  root.walk((node) => {
    if (node.type === "decl") {
      const isInterface = /^:(?:import|export)/.test(
        (node.parent as { selector?: string }).selector ?? "",
      );
      const property = node.prop.toLowerCase();
      if (isInterface || property.startsWith("compose")) return;
      if (hasOptions || /animation$|transition-class$/.test(property))
        node.value = scoper.value(property, node.value);
      if (dashedIdents && DASHED.test(node.prop)) node.prop = scoper.name(node.prop);
    } else if (node.type === "atrule") {
      // Custom media are not scoped by the sheet that defines them, and keyframes by another plugin.
      if (!hasOptions || /media$|keyframes$|^(?:import|custom-|layer|charset)/i.test(node.name))
        return;
      node.params = scoper.value(`@${node.name.toLowerCase()}`, node.params);
    } else if (node.type === "rule" && customIdents) {
      node.selector = node.selector.replace(
        TRANSITION_NAME,
        (_, opening: string, name: string) => opening + scoper.name(name),
      );
    }
  });
}

export function scopeOtherNames(
  settings: ModulesSettings,
  identOf: (name: string) => string,
): AcceptedPlugin {
  let exports = new Map<string, string>();
  return {
    postcssPlugin: "decant-other-names",
    Once(root) {
      if (settings.mode === "global") return;
      const scoper = new NameScoper(root, settings, identOf);
      scopeIn(root, scoper, settings);
      exports = scoper.exports;
      for (const [request, names] of scoper.imports) {
        const nodes = Array.from(names, ([prop, value]) => postcss.decl({ prop, value }));
        root.prepend(postcss.rule({ selector: `:import(${request})`, nodes }));
      }
    },
    // The first rule gives way to later ones, so a class of the same name keeps its export.
    OnceExit(root) {
      const aliases = [...exports].flatMap(([name, value]) =>
        name.startsWith("--") && !exports.has(name.slice(2))
          ? [[name.slice(2), value] as const]
          : [],
      );
      const nodes = [...aliases, ...exports].map(([prop, value]) => postcss.decl({ prop, value }));
      if (nodes.length > 0) root.prepend(postcss.rule({ selector: ":export", nodes }));
    },
  };
}
