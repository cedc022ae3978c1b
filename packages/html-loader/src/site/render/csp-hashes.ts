import { groupBy, type Span } from "@decant/core";
import { tokenize } from "../../html/tokens";
import {
  algorithmOf,
  type Csp,
  cspOf,
  hashOfCode,
  inlineCodeIn,
  isSameHash,
} from "../analyze/content-security-policy";
import { type PageAnalysis, type PageHole, cspHashOf } from "../analyze/page-analysis";
import { Edits } from "./edits";

/** For each hash in a policy, the hashes of what its code has become. */
type Successors = Map<string, Set<string>>;

function replaceHashes(text: string, { hashes }: Csp, successors: Successors, edits: Edits): void {
  for (const listed of hashes) {
    const now = [...(successors.get(listed.hash) ?? [])];
    if (now.every((hash) => isSameHash(hash, listed.hash))) continue;
    // The policy may stand in either kind of quotes, and hashes must stand in single ones.
    const quote = text[listed.start - 1] === "'" ? "'" : "&#39;";
    edits.replace(listed, now.join(`${quote} ${quote}`));
  }
}

/** Keeps a Content Security Policy allowing the code that it allowed by hash, and no other code. */
export class CspHashes {
  private readonly successors: Successors = new Map();

  constructor(private readonly analysis: PageAnalysis) {}

  /** Notes a file that is loaded in the place of a hole's code, or beside it. */
  followFile(hole: PageHole | undefined, integrity: string | undefined): void {
    const listed = hole && integrity && cspHashOf(this.analysis, hole);
    if (listed) this.add(listed, integrity);
  }

  /** Call it last, since it reads the other edits. */
  update(edits: Edits): void {
    const { text, csp } = this.analysis;
    for (const code of csp.hashedCode) {
      const edited = edits.applyTo(text, code);
      // An inline module that became a file is left empty.
      const isGone = edited === "" && code.end > code.start;
      if (!isGone)
        this.add(code.hash, hashOfCode(edited, code.isAttribute, algorithmOf(code.hash)));
    }
    replaceHashes(text, csp, this.successors, edits);
  }

  private add(listed: string, successor: string): void {
    this.successors.set(listed, (this.successors.get(listed) ?? new Set()).add(successor));
  }
}

const codeIn = (html: string): (Span & { kind: string; code: string })[] =>
  inlineCodeIn(tokenize(html).filter((token) => token.kind === "start")).map((found) => ({
    ...found,
    code: html.slice(found.start, found.end),
  }));

/** How much of `a` is in `b`, in words. */
function likenessOf(a: string, b: string): number {
  const words = new Set(b.match(/\w+/g));
  const own = a.match(/\w+/g) ?? [];
  return own.filter((word) => words.has(word)).length / own.length;
}

/**
 * Makes the hashes in `after` follow what another plugin has made of the code that `before` allowed.
 * Code that is gone is paired with code of its kind that is new: in order if there is as much of
 * each, and otherwise by likeness. Code that the plugin has only added stays blocked.
 */
export function followEditedCode(before: string, after: string): string {
  const allowed = groupBy(cspOf(before, tokenize(before)).hashedCode, ({ start }) => [start]);
  const [old, now] = [codeIn(before), codeIn(after)];
  const changedIn = (own: typeof old, other: typeof old): Map<string, typeof old> => {
    const same = new Set(other.map(({ kind, code }) => kind + code));
    return groupBy(
      own.filter(({ kind, code }) => !same.has(kind + code)),
      ({ kind }) => [kind],
    );
  };
  const added = changedIn(now, old);
  const successors: Successors = new Map();
  for (const [kind, gone] of changedIn(old, now)) {
    const candidates = added.get(kind) ?? [];
    const mostLike = (code: string): (typeof now)[number] | undefined =>
      candidates
        .filter((one) => likenessOf(code, one.code) >= 0.5)
        .sort((a, b) => likenessOf(code, b.code) - likenessOf(code, a.code))[0];
    gone.forEach(({ start, code }, index) => {
      for (const { hash, isAttribute } of allowed.get(start) ?? []) {
        const successor = gone.length === candidates.length ? candidates[index] : mostLike(code);
        const hashes = successors.get(hash) ?? new Set();
        if (successor)
          successors.set(
            hash,
            hashes.add(hashOfCode(successor.code, isAttribute, algorithmOf(hash))),
          );
      }
    });
  }
  const edits = new Edits();
  replaceHashes(after, cspOf(after, tokenize(after)), successors, edits);
  return edits.applyTo(after);
}
