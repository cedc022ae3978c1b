import { algorithmOf, hashOfCode, isSameHash } from "../analyze/content-security-policy";
import { type PageAnalysis, type PageHole, policyHashOf } from "../analyze/page-analysis";
import type { Edits } from "./edits";

/** Keeps a Content Security Policy allowing the code that it allowed by hash, and no other code. */
export class PolicyHashes {
  /** For each hash in the policy, the hashes of what its code has become. */
  private readonly successors = new Map<string, Set<string>>();

  constructor(private readonly analysis: PageAnalysis) {}

  /** Notes a file that is loaded in the place of a hole's code, or beside it. */
  followFile(hole: PageHole | undefined, integrity: string | undefined): void {
    const listed = hole && integrity && policyHashOf(this.analysis, hole);
    if (listed) this.add(listed, integrity);
  }

  /** Call it last, since it reads the other edits. */
  update(edits: Edits): void {
    const { text, policy } = this.analysis;
    for (const code of policy.hashedCode) {
      const edited = edits.applyTo(text, code);
      // An inline module that became a file is left empty.
      const isGone = edited === "" && code.end > code.start;
      if (!isGone)
        this.add(code.hash, hashOfCode(edited, code.isAttribute, algorithmOf(code.hash)));
    }
    for (const listed of policy.hashes) {
      const now = [...(this.successors.get(listed.hash) ?? [])];
      if (now.every((hash) => isSameHash(hash, listed.hash))) continue;
      // The policy may stand in either kind of quotes, and hashes must stand in single ones.
      const quote = text[listed.start - 1] === "'" ? "'" : "&#39;";
      edits.replace(listed, now.join(`${quote} ${quote}`));
    }
  }

  private add(listed: string, successor: string): void {
    this.successors.set(listed, (this.successors.get(listed) ?? new Set()).add(successor));
  }
}
