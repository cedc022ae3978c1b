import { createHash } from "node:crypto";
import type { Span } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { attributeOf, keywordOf, type StartTag, type Token, valueOf } from "../../html/tokens";

/** Inline code that a policy allows by its hash. */
export interface HashedCode extends Span {
  /** As in the policy, with no quotes: "sha256-…". */
  hash: string;
  isAttribute: boolean;
}

/**
 * What a page's Content Security Policy asks of the build. A policy in a header cannot be seen, but
 * the nonces that it has left on the page's tags can.
 * https://w3c.github.io/webappsec-csp/
 */
export interface Csp {
  allowsInlineScripts: boolean;
  allowsInlineStyles: boolean;
  /** Whether a `<link>` with no nonce may load a script of the site. */
  allowsScriptPreloads: boolean;
  allowsDataUrls: boolean;
  allowsEval: boolean;
  requiresTrustedTypes: boolean;
  scriptNonce?: string;
  styleNonce?: string;
  /** Each hash in the policy's text, inside its quotes. */
  hashes: (Span & { hash: string })[];
  hashedCode: HashedCode[];
}

/** The sources of each directive, by its name. */
type Directives = Map<string, string[]>;

const HASH = /sha(?:256|384|512)-[\w+/-]+=*/gi;
const SCRIPTS = ["script-src-elem", "script-src", "default-src"];
const STYLES = ["style-src-elem", "style-src", "default-src"];

type Algorithm = "sha256" | "sha384" | "sha512";

export const algorithmOf = (hash: string): Algorithm =>
  hash.slice(0, "sha256".length).toLowerCase() as Algorithm;

/** A policy may spell a hash in base64url, and with no padding. */
export const isSameHash = (a: string, b: string): boolean =>
  algorithmOf(a) === algorithmOf(b) &&
  Buffer.from(a.slice(7), "base64").equals(Buffer.from(b.slice(7), "base64"));

/** The hash of code as the DOM has it, where every line ends in "\n". */
export function hashOfCode(written: string, isAttribute: boolean, algorithm: string): string {
  const text = written.replace(/\r\n?/g, "\n");
  const code = isAttribute ? readValue(text, { start: 0, end: text.length }) : text;
  return `${algorithm}-${createHash(algorithm).update(code).digest("base64")}`;
}

function directivesOf(policy: string): Directives {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  // Of two directives with one name, the first counts.
  return new Map(directives.reverse().map(([name, ...sources]) => [name!.toLowerCase(), sources]));
}

/** Whether `test` holds for the directive that governs a kind of content, in every policy. */
function allow(policies: Directives[], names: string[], test: (list: string) => boolean): boolean {
  return policies.every((policy) => {
    const sources = names.map((name) => policy.get(name)).find(Boolean);
    return !sources || test(sources.join(" "));
  });
}

/** A nonce, a hash or 'strict-dynamic' switches 'unsafe-inline' off. */
const allowsInline = (sources: string): boolean =>
  /'unsafe-inline'/i.test(sources) && !/'(?:nonce-|sha\d{3}-|strict-dynamic')/i.test(sources);

export const hashesIn = (text: string): string[] => text.match(HASH) ?? [];

/** The scripts, styles and attributes whose code a policy would hash. `kind` is the tag or the attribute. */
export function inlineCodeIn(
  tags: readonly StartTag[],
): (Span & { kind: string; isAttribute: boolean })[] {
  return tags.flatMap(({ name, attributes, content }) => [
    ...attributes
      .filter((at) => /^style$|^on/.test(at.name))
      .map(({ start, end, name: kind }) => ({ start, end, kind: `[${kind}]`, isAttribute: true })),
    ...(content && /^(?:script|style)$/.test(name)
      ? [{ ...content, kind: name, isAttribute: false }]
      : []),
  ]);
}

export function hashedCodeIn(text: string, tags: StartTag[], hashes: string[]): HashedCode[] {
  const algorithms = [...new Set(hashes.map(algorithmOf))];
  return inlineCodeIn(tags).flatMap(({ start, end, isAttribute }) =>
    algorithms.flatMap((algorithm) => {
      const own = hashOfCode(text.slice(start, end), isAttribute, algorithm);
      const hash = hashes.find((listed) => isSameHash(listed, own));
      return hash ? [{ start, end, hash, isAttribute }] : [];
    }),
  );
}

export function cspOf(text: string, tokens: readonly Token[]): Csp {
  const hasPolicy = /content-security-policy|nonce/i.test(text);
  const tags = hasPolicy ? tokens.filter((token) => token.kind === "start") : [];
  const contents = tags
    .filter((tag) => tag.name === "meta")
    .filter((tag) => keywordOf(text, tag, "http-equiv") === "content-security-policy")
    .flatMap((tag) => attributeOf(tag, "content") ?? []);
  const policies = contents.map((content) => directivesOf(readValue(text, content)));
  const hashes = contents.flatMap(({ start, end }) =>
    Array.from(text.slice(start, end).matchAll(HASH), ({ 0: hash, index }) => ({
      start: start + index,
      end: start + index + hash.length,
      hash,
    })),
  );
  const nonceOn = (...names: string[]): string | undefined =>
    tags.map((tag) => names.includes(tag.name) && valueOf(text, tag, "nonce")).find(Boolean) ||
    undefined;
  const styleSources = policies.flatMap((policy) => STYLES.flatMap((name) => policy.get(name)));
  const listedStyleNonce = /'nonce-([^']+)'/i.exec(styleSources.join(" "))?.[1];
  const scriptNonce = nonceOn("script");
  const styleNonce = listedStyleNonce ?? nonceOn("style", "link") ?? scriptNonce;
  const hasHeader = policies.length === 0 && styleNonce !== undefined;
  return {
    allowsInlineScripts: !hasHeader && allow(policies, SCRIPTS, allowsInline),
    allowsInlineStyles: !hasHeader && allow(policies, STYLES, allowsInline),
    allowsScriptPreloads:
      !hasHeader &&
      allow(policies, SCRIPTS, (list) => /^(?!.*'strict-dynamic').*'self'/i.test(list)),
    allowsDataUrls: ["img-src", "font-src"].every((name) =>
      allow(policies, [name, "default-src"], (list) => /\bdata:/i.test(list)),
    ),
    allowsEval: allow(policies, SCRIPTS.slice(1), (list) => /'unsafe-eval'/i.test(list)),
    requiresTrustedTypes: policies.some((policy) => policy.has("require-trusted-types-for")),
    scriptNonce,
    styleNonce,
    hashes,
    hashedCode: hashedCodeIn(
      text,
      tags,
      hashes.map(({ hash }) => hash),
    ),
  };
}
