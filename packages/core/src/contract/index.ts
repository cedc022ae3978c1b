import path from "node:path";
import type { Compilation, Compiler } from "webpack";
import { diagnose } from "../diagnostics/diagnostics";
import { getOrInsert } from "../memoize";
import { type BuildContract, type Contract, CONTRACT_VERSION, type SiteSettings } from "./contract";

export { INCLUDED_CHUNKS_ATTRIBUTE, type PageEntry, PREPARE_CHUNK_TAG } from "./contract";
export { type LinkedSheet, linkedSheetOf, withLinkedMark, withoutLinkedMark } from "./linked-sheet";
export type { ImageEncoder, ImageFacts, ImageFormat, VariantRequest } from "./image-encoder";
export { type Project, VARIABLES_VALUE } from "./project";
export type { FirstVisit, IdleMarkup, SiteReport } from "./site-report";
export type { UrlTarget } from "./url-files";

const KEY = Symbol.for("@decant/contract");
const ORIGIN = path.join(__dirname, "../..");

/** Throws if another copy of this package, which speaks another version, was there first. */
export function contractOf(compiler: Compiler): Contract {
  const holder = compiler as { [KEY]?: Contract };
  holder[KEY] ??= { version: CONTRACT_VERSION, origin: ORIGIN, builds: new WeakMap() };
  const { version, origin } = holder[KEY];
  if (version === CONTRACT_VERSION) return holder[KEY];
  throw diagnose("DECANT_VERSIONS_DIFFER", { own: ORIGIN, other: origin });
}

export function buildContractOf(compilation: Compilation): BuildContract {
  const { builds } = contractOf(compilation.compiler);
  return getOrInsert(builds, compilation, () => ({}));
}

/** A plugin from before the contract knows nothing of it. It shows by the names of its taps. */
export function refuseSiteWithoutContract({ hooks }: Compiler): void {
  const hasEarlyCopy = hooks.compilation.taps.some(({ name }) => name === "DecantUrlAssets");
  const hasSite = hooks.make.taps.some(({ name }) => name === "HtmlEntryPlugin");
  if (hasEarlyCopy && hasSite) throw diagnose("DECANT_VERSIONS_DIFFER", { own: ORIGIN });
}

/** Nothing without HtmlEntryPlugin. */
export const siteSettingsOf = (compiler: Compiler): SiteSettings | undefined =>
  contractOf(compiler).site;

export const prefersHashedNames = (compiler: Compiler): boolean =>
  siteSettingsOf(compiler)?.hashesNames ?? false;
