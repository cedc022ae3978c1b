import { diagnose } from "../diagnostics";
import { parseManifest } from "./check";
import { isSameConfig } from "./configs";
import { type ConfigRecord, serializeManifest } from "./format";
import { disputedModules, mergeParts, obstacleBetween, type Part, partsOf } from "./merge";

/** What a build knows as it writes its manifest. */
export interface Writing {
  filename: string;
  /** The manifest of this build alone. */
  text: string;
  /** This config at its last build in watch mode, since a function may give other entries each time. */
  previous?: ConfigRecord;
  /** The other configs of its array that write the same file. */
  siblings: ConfigRecord[];
  /** Whether an output file is there. */
  exists(name: string): Promise<boolean>;
}

async function reasonIfIncomplete(part: Part, { exists }: Writing): Promise<string | undefined> {
  const files = Object.values(part.manifest.entries).flatMap(({ js, css }) => [...js, ...css]);
  for (const file of new Set(files)) {
    if (!(await exists(file))) return `${file} has been deleted, as \`output.clean\` does`;
  }
  return undefined;
}

/** The text to write over `existing`, which other configs may have a part in. */
export async function combineWithExisting(
  existing: string | undefined,
  writing: Writing,
): Promise<{ text: string; warnings: Error[] }> {
  const { filename, text, previous, siblings } = writing;
  const mayBeShared = siblings.length > 0 || (existing !== undefined && existing !== text);
  // Another plugin may have given the file a form of its own.
  const manifest = mayBeShared ? parseManifest(text) : undefined;
  if (!manifest) return { text, warnings: [] };

  const own = partsOf(manifest)[0]!;
  const warnings: Error[] = [];
  const reportLoss = (entries: object, reason: string): void => {
    const details = { filename, entries: Object.keys(entries), reason };
    warnings.push(diagnose("DECANT_MANIFEST_ENTRIES_LOST", details));
  };

  // In the file, a sibling with the very same entries would pass for an earlier build of this config.
  const lookalike = siblings.find((sibling) => isSameConfig(sibling, own));
  if (lookalike && Object.keys(own.entries).length > 0) {
    reportLoss(lookalike.entries, "two configs have entries of the same name");
  }

  const kept: Part[] = [];
  const earlier = parseManifest(existing);
  for (const part of earlier ? partsOf(earlier) : []) {
    if (isSameConfig(part, own) || (previous && isSameConfig(part, previous))) continue;
    const isOfOtherConfig =
      (part.name !== undefined && part.name !== own.name) ||
      siblings.some((sibling) => isSameConfig(sibling, part));
    const reason = isOfOtherConfig
      ? (obstacleBetween(part, own) ?? (await reasonIfIncomplete(part, writing)))
      : "they were written by another config, which has no `name` of its own";
    if (reason) reportLoss(part.manifest.entries, reason);
    else kept.push(part);
  }
  if (kept.length === 0) return { text, warnings };

  const reason = await reasonIfIncomplete(own, writing);
  if (reason) reportLoss(own.manifest.entries, reason);
  const modules = kept.flatMap((part) => disputedModules(part, own));
  if (modules.length > 0) {
    warnings.push(diagnose("DECANT_MANIFEST_SPLITS_DIFFER", { filename, modules }));
  }
  return { text: serializeManifest(mergeParts([...kept, own])), warnings };
}
