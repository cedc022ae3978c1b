import { resolve } from "node:path";
import { fillHoles, parseLocalUrl, scanCss } from "@decant/core";
import { type AtRule, type Container, type Declaration, list, parse } from "postcss";
import type { CssModule } from "../css-module";
import { longhandsOf, physicalSlotsOf } from "./longhands";
import { ANY_MEDIA, type Media, narrowMedia } from "./media";
import { readSelectors, type Selector } from "./selectors";

/** One value that a sheet gives to one longhand, or to a name such as that of an animation. */
export interface Claim {
  sheet: CssModule;
  node: Declaration | AtRule;
  slot: string;
  value: string;
  /** Everything that the cascade looks at before order. Only claims of one tier can tie. */
  tier: string;
  selector: Selector;
  media: Media;
}

interface Scope {
  layer: string;
  media: Media;
  /** The enclosing at-rules, as written. */
  path: string;
  selectors?: Selector[];
}

/** At-rules where the last of one name wins whole. */
const DEFINITION =
  /^(?:-\w+-)?(keyframes|property|counter-style|font-palette-values|position-try|font-face|page)$/i;
const FACE_DESCRIPTOR = /^(?:font-(?:family|style|weight|stretch|width)|unicode-range)$/i;
const STRING_OR_COMMA = /"[^"]*"|'[^']*'|(?<!\s)\s*(,)\s*/g;

let anonymousLayers = 0;

function inLayer(scope: Scope, name: string): Scope {
  // No two anonymous layers are the same one.
  return { ...scope, layer: `${scope.layer}.${name.trim() || `(${anonymousLayers++})`}` };
}

/** Splits a value, and spells it so that only what it means tells it from another. */
function wordsOf(value: string, sheet: CssModule): string[] {
  const quoted = scanCss(value).urls.map(({ start, end, quote, url }) => ({
    start: start - quote.length,
    end: quote ? value.indexOf(quote, end) + 1 : end,
    url,
  }));
  const located = fillHoles(value, quoted, ({ url }) =>
    JSON.stringify(parseLocalUrl(url) ? resolve(sheet.resource, "..", url) : url),
  );
  return list.space(located.replace(STRING_OR_COMMA, (text, comma?: string) => comma ?? text));
}

/** What a sheet leaves standing once its own later rules have had their say. Throws on bad syntax. */
export function claimsOf(sheet: CssModule): Claim[] {
  const claims = new Map<string, Claim>();

  function declare(node: Declaration, { layer, media, path, selectors = [] }: Scope): void {
    for (const [longhand, value] of longhandsOf(node.prop, wordsOf(node.value, sheet))) {
      for (const slot of physicalSlotsOf(longhand)) {
        for (const selector of selectors) {
          const tier = [layer, !node.important, selector.specificity, selector.pseudoElement].join(
            " ",
          );
          const claim = { sheet, node, slot, value, tier, selector, media };
          claims.set([tier, path, selector.text, slot].join("\n"), claim);
        }
      }
    }
  }

  function define(node: AtRule, kind: string, { layer, media, path }: Scope): void {
    const body: string[] = [];
    const face: string[] = [];
    node.walk((child) => {
      if (child.type === "rule") body.push(child.selectors.join());
      if (child.type !== "decl") return;
      const text = `${child.prop}:${wordsOf(child.value, sheet).join(" ")}`;
      (kind === "font-face" && FACE_DESCRIPTOR.test(child.prop) ? face : body).push(text);
    });
    const slot = `@${kind} ${node.params}${face.sort().join()}`.replace(/["']/g, "");
    const selector = {
      text: slot,
      specificity: "",
      pseudoElement: "",
      tag: "",
      id: "",
      names: [slot],
    };
    const claim = { sheet, node, slot, value: body.join(";"), tier: layer, selector, media };
    claims.set([layer, path, slot].join("\n"), claim);
  }

  function read(container: Container, scope: Scope): void {
    for (const node of container.nodes ?? []) {
      if (node.type === "decl") {
        declare(node, scope);
      } else if (node.type === "rule") {
        read(node, { ...scope, selectors: readSelectors(node.selector, scope.selectors) });
      } else if (node.type === "atrule") {
        const name = node.name.toLowerCase();
        const kind = DEFINITION.exec(name)?.[1];
        const media = name === "media" ? narrowMedia(scope.media, node.params) : scope.media;
        if (kind) define(node, kind, scope);
        else if (name === "layer") read(node, inLayer(scope, node.params));
        else read(node, { ...scope, media, path: `${scope.path}@${name} ${node.params}` });
      }
    }
  }

  let scope: Scope = { layer: "", media: ANY_MEDIA, path: "" };
  for (const { layer, media } of sheet.conditions) {
    if (layer !== undefined) scope = inLayer(scope, layer);
    if (media) scope = { ...scope, media: narrowMedia(scope.media, media) };
  }
  read(parse(sheet.text, { map: false }), scope);
  return [...claims.values()];
}
