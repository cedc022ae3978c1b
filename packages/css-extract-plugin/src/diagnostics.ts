import { defineDiagnostics } from "@decant/core";

const WHY_IGNORED = {
  late: "other rules come before it",
  nested: "it stands inside another rule, or after a stray character",
  malformed: "it does not consist of a string or `url()`, any conditions, and a semicolon",
  empty: "its URL names no file",
};

interface RuleDetails {
  /** A loader's name. */
  name: string;
  rule: string;
}

export const diagnose = defineDiagnostics({
  DECANT_CSS_VUE_UNSCOPED: () => ({
    problem:
      "This `<style scoped>` would apply to the whole page: nothing in the config scopes it.",
    remedy: "Have `new VueLoaderPlugin()` in `plugins`.",
  }),
  DECANT_CSS_PLUGIN_MISSING: () => ({
    problem: "CssExtractPlugin.loader ran in a compiler that has no CssExtractPlugin.",
    remedy: "Add it to the webpack config:\n\n  plugins: [new CssExtractPlugin()]",
  }),
  DECANT_CSS_BUILT_IN: () => ({
    problem: "webpack's built-in CSS support has this file, so the loader left it alone.",
    remedy: 'Add `type: "javascript/auto"` to the rule, or set `experiments: { css: false }`.',
  }),
  DECANT_CSS_MIXED: ({ other, rule }: { other: string; rule: string }) => ({
    problem:
      `webpack's built-in CSS support has this sheet, and CssExtractPlugin has ${other} of the same ` +
      "chunk. They cannot share a file, so their import order is lost.",
    remedy: `Give all stylesheets to one of them. Add this to \`module.rules\`:\n\n${rule}`,
  }),
  DECANT_CSS_SIDE_EFFECTS: ({ imports }: { imports: string[] }) => ({
    problem:
      "webpack left out these stylesheets, because `sideEffects` in a package.json or a rule says " +
      `that importing them does nothing: ${imports.slice(0, 5).join(", ")}` +
      (imports.length > 5 ? `, and ${imports.length - 5} more.` : "."),
    remedy:
      'Write `"sideEffects": ["*.css"]` there, or add `sideEffects: true` to the rule for CSS.',
  }),
  DECANT_CSS_LIBRARY_NOT_MODULE: () => ({
    problem: "`library: true` writes `import` statements, and the output is no ES module.",
    remedy: 'Set `output.module: true` and `output.library.type: "module"`.',
  }),
  DECANT_CSS_TARGETS_INVALID: ({ reason }: { reason: string }) => ({
    problem: `browserslist cannot read \`targets\`: ${reason}`,
    remedy: 'Write a query such as "chrome 90, safari 14", or mend the project\'s browserslist.',
  }),
  DECANT_CSS_NOT_LOWERED: ({ reason }: { reason: string }) => ({
    problem: `Some of this sheet was not rewritten for \`targets\`: ${reason}.`,
    remedy: "It is in the output as it was written. Mend that, or check it in the oldest target.",
  }),
  DECANT_CSS_TYPES_NOT_WRITTEN: ({ reason }: { reason: string }) => ({
    problem: `The types of a CSS Module were not written to this file: ${reason}.`,
    remedy: "Remove the file if you do not need it, or turn `modules.declarations` off.",
  }),
  DECANT_CSS_SYNTAX: ({ reason }: { reason: string }) => ({
    problem: `${reason.replace(/\.$/, "")}.`,
    remedy:
      "Mend the stylesheet. If it is not CSS, put the loader that compiles it after " +
      "CssExtractPlugin.loader in `use`.",
  }),
  DECANT_CSS_UNCLOSED: ({ kind }: { kind: string }) => ({
    problem: `${kind}. It was closed at the end of the file, as a browser closes it.`,
    remedy: "Close it where it should end.",
  }),
  DECANT_CSS_RULE_DROPPED: ({ kind }: { kind: string }) => ({
    problem: `${kind}. A browser drops the rule that this is part of, so it was left out.`,
    remedy: "Remove the stray text, or complete the rule.",
  }),
  DECANT_CSS_IMPORT_IGNORED: ({ reason }: { reason: keyof typeof WHY_IGNORED }) => ({
    problem: `This \`@import\` has no effect, as in a browser: ${WHY_IGNORED[reason]}.`,
    remedy: 'Write it as `@import "a.css";` at the top of the file, or remove it.',
  }),
  DECANT_CSS_NOT_COMPILED: ({ name, rule, extension }: RuleDetails & { extension: string }) => ({
    problem: `This is not CSS yet, and no loader compiles ${extension} files.`,
    remedy: `Install ${name} and its compiler, and write the rule as:\n\n${rule}`,
  }),
  DECANT_CSS_LOADER_ORDER: ({ name, rule, earlier }: RuleDetails & { earlier: string }) => ({
    problem: `${name} would run after ${earlier}, and be given JavaScript.`,
    remedy: `Loaders run from the end of \`use\` to its start. Write the rule as:\n\n${rule}`,
  }),
  DECANT_CSS_TOO_DEEP: ({ limit }: { limit: number }) => ({
    problem: `Blocks and brackets are nested more than ${limit} deep.`,
    remedy: "Flatten the rule.",
  }),
  DECANT_CSS_IMPORTS_TOO_DEEP: ({ limit }: { limit: number }) => ({
    problem: `Stylesheets import each other more than ${limit} levels deep.`,
    remedy: "Import the deeper sheets from one nearer the top.",
  }),
  DECANT_CSS_IMPORTS_TOO_MANY: ({ limit }: { limit: number }) => ({
    problem: `Repeated imports multiply to more than ${limit} copies of stylesheets.`,
    remedy: "Import each shared sheet once, from the top.",
  }),
  DECANT_CSS_IMPORT_FAILED: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `'${url}' could not be imported: ${reason}`,
    remedy: "Mend that stylesheet first. Its own error, if it has one, is listed too.",
  }),
  DECANT_CSS_IMPORT_DROPPED: ({ rule }: { rule: string }) => ({
    problem: `A constructed stylesheet cannot hold \`${rule}\`, so it was left out.`,
    remedy: 'Link that sheet from the page, or use another `exportType` than "css-style-sheet".',
  }),
  DECANT_CSS_NAME_MISSING: ({ name, url }: { name: string; url: string }) => ({
    problem: `'${url}' does not export "${name}".`,
    remedy: "Check the spelling, and that the file is a CSS Module (see `modules.auto`).",
  }),
  DECANT_CSS_NAME_CYCLE: ({ name }: { name: string }) => ({
    problem: `"${name}" is defined in terms of itself, through \`composes\` or \`@value\`.`,
    remedy: "Move what the names share into a third one.",
  }),
  DECANT_CSS_NOT_A_STYLESHEET: ({ exported }: { exported: string }) => ({
    problem: `The loaders that run before CssExtractPlugin.loader give ${exported}, not a stylesheet.`,
    remedy:
      "Put css-loader, or a loader that gives CSS, right after it in `use`, and remove " +
      'style-loader. If the text is CSS, set `input: "css"`.',
  }),
});
