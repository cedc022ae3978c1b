import { defineDiagnostics } from "@decant/core";

const LONGEST_LIST = 50;

function list(names: string[]): string {
  const shown = names.slice(0, LONGEST_LIST).map((name) => `\n  ${name}`);
  if (names.length > LONGEST_LIST) shown.push(`\n  and ${names.length - LONGEST_LIST} more`);
  return shown.join("") || " none.";
}

interface Unknown {
  name: string;
  known: string[];
}

interface NameClash {
  name: string;
  isEntry: boolean;
  entries: string[];
}

interface LostEntries {
  filename: string;
  entries: string[];
  reason: string;
}

interface ExceededBudget {
  name: string;
  cost: number;
  budget: number;
  estimated: boolean;
  largest: [name: string, bytes: number][];
}

export const diagnose = defineDiagnostics({
  DECANT_ENTRY_UNKNOWN: ({ name, known, source }: Unknown & { source: string }) => ({
    problem: `${source} names the entry "${name}", which the build does not have.`,
    remedy: `Use one of its entries:${list(known)}`,
  }),
  DECANT_CHUNK_RULE_UNUSED: ({ rule }: { rule: string }) => ({
    problem: `${rule} matches no module.`,
    remedy:
      "Check its `path`, `test`, `entries` and `minChunks`, and whether an earlier rule takes " +
      "its modules. Remove it if nothing needs it.",
  }),
  DECANT_CHUNK_NAME_TAKEN: ({ name, isEntry, entries }: NameClash) => ({
    problem:
      `ChunkPlanPlugin's rule "${name}" has the name of ${isEntry ? "an entry" : "another chunk"}, ` +
      `and matches modules that these entries need before that is loaded:${list(entries)}`,
    remedy: isEntry
      ? "Give the rule another `name`, or list those entries in its `ignoreEntries`."
      : "Give the rule another `name`, or change the `webpackChunkName` of the import.",
  }),
  DECANT_MANIFEST_UNREADABLE: ({ found, expected }: { found: string; expected: number }) => ({
    problem: `ChunkCollector needs a manifest of version ${expected}, and was given ${found}.`,
    remedy:
      "Pass the parsed chunks.json, written by ChunkManifestPlugin in this release or an earlier one. " +
      "webpack's stats will not do. If the file is damaged, build again.",
  }),
  DECANT_MANIFEST_ENTRIES_LOST: ({ filename, entries, reason }: LostEntries) => ({
    problem: `${filename} no longer leads to the files of these entries, because ${reason}:${list(entries)}`,
    remedy:
      "Give each config's ChunkManifestPlugin its own `filename`. To share one, each config needs " +
      "its own `name` and entry names, and no `output.clean`. If you have only changed the " +
      "config's entries, there is nothing to do.",
  }),
  DECANT_MANIFEST_SPLITS_DIFFER: ({
    filename,
    modules,
  }: {
    filename: string;
    modules: string[];
  }) => ({
    problem:
      `Two configs have different files for the lazy imports of these modules, and ${filename} ` +
      `lists only this one's:${list(modules)}`,
    remedy: "Give each config's ChunkManifestPlugin its own `filename`.",
  }),
  DECANT_ATTRIBUTE_NAME_INVALID: ({ name }: { name: string }) => ({
    problem: `ChunkCollector's \`attributes\` has the key ${JSON.stringify(name)}, which cannot be the name of an attribute.`,
    remedy: "Use a name with no white space, quotes, `<`, `>`, `/` or `=`.",
  }),
  DECANT_SPLIT_MODULE_UNKNOWN: ({ name, known }: Unknown) => ({
    problem: `The manifest has no split points for the module "${name}".`,
    remedy:
      "Name the module from webpack's context, or by its absolute path with that context as the " +
      `\`root\` option. These have split points:${list(known)}`,
  }),
  DECANT_SPLIT_UNKNOWN: ({ name, known, split }: Unknown & { split: string }) => ({
    problem: `${name} has no split point ${split}.`,
    remedy: `Use the number or a request of one of these:${list(known)}`,
  }),
  DECANT_COST_SUBJECT_UNKNOWN: ({ name, known, option }: Unknown & { option: string }) => ({
    problem: `ChunkCostPlugin's \`${option}\` names "${name}", which is not in the build.`,
    remedy: `Use a module's path from the context, with its extension, or one of:${list(known)}`,
  }),
  DECANT_BUDGET_EXCEEDED: ({ name, cost, budget, estimated, largest }: ExceededBudget) => ({
    problem:
      `"${name}" costs ${cost} bytes, ${cost - budget} over its budget of ${budget}. ` +
      `The largest contributors${estimated ? ", estimated from module sizes" : ""}:` +
      list(largest.map(([module, bytes]) => `${module}: ${bytes} bytes`)),
    remedy: "Drop one of them, load it with `import()`, or raise the budget.",
  }),
});
