import path from "node:path";
import { nameInContext, unescapeCss } from "@decant/core";
import { settingsFor } from "../../settings";
import type { Loader } from "../options";
import type { IdentOptions } from "./options";
import type { ModulesSettings } from "./settings";

const HASH = /\[(?:([^:[\]]+):)?(?:hash|contenthash|fullhash)(?::([a-z]+\d*))?(?::(\d+))?\]/gi;
// eslint-disable-next-line no-control-regex
const NOT_IN_NAMES = /[<>:"/\\|?*.\0-\x1f\x80-\x9f]/g;
const NEEDS_ESCAPE = /[^\w\x7f-\uffff-]/g;

function asIdentifier(name: string): string {
  return name
    .replace(/^(?:-?\d|--)/, "_$&")
    .replace(NOT_IN_NAMES, "-")
    .replace(NEEDS_ESCAPE, "\\$&")
    .replace(/^-(?=[-\d])/, "\\-");
}

/**
 * The function that gives a file's local names their global ones, escaped for CSS. They depend on
 * the file's path from the context alone, and equal css-loader's, so a migration renames nothing.
 */
export function localIdentFor(
  loader: Loader,
  settings: ModulesSettings,
): (escapedName: string, node?: unknown) => string {
  const { outputOptions } = loader._compilation;
  const { localIdentName = "[hash:base64]", getLocalIdent } = settings;
  const { federationSalt } = settingsFor(loader);
  const { hashSalt } = outputOptions;
  const options: IdentOptions = {
    context: settings.localIdentContext ?? loader.rootContext,
    hashSalt:
      settings.localIdentHashSalt ??
      (federationSalt ? `${hashSalt ?? ""}${federationSalt}` : hashSalt),
    hashFunction: settings.localIdentHashFunction ?? (outputOptions.hashFunction as string),
    hashDigest: settings.localIdentHashDigest ?? outputOptions.hashDigest,
    hashDigestLength: settings.localIdentHashDigestLength ?? outputOptions.hashDigestLength,
    hashStrategy: settings.hashStrategy,
    regExp: settings.localIdentRegExp,
  };
  const file = nameInContext(options.context, loader._module.matchResource ?? loader.resourcePath);
  const hashesName =
    options.hashStrategy !== "minimal-subset" || !localIdentName.includes("[local]");
  const [hashPlaceholder] = localIdentName.matchAll(HASH);
  const aroundHashes = localIdentName
    .replace(HASH, "\0")
    .split("\0")
    .map((piece) => fillFileParts(loader, piece, options));
  const idents = new Map<string, string>();

  return (escapedName, node) => {
    const name = unescapeCss(escapedName);
    const chosen = getLocalIdent?.(loader, localIdentName, name, { ...options, node });
    if (typeof chosen === "string") return asIdentifier(chosen);
    if (!idents.has(escapedName)) {
      const content = hashesName ? `${file}\0${name}` : file;
      const hash = hashPlaceholder ? hashOf(loader, content, hashPlaceholder, options) : "";
      const ident = asIdentifier(aroundHashes.join(hash));
      idents.set(
        escapedName,
        ident.replace(/\\\[local\\]/gi, () => escapedName),
      );
    }
    return idents.get(escapedName)!;
  };
}

/** Fills the placeholders that are the same for all names of a file. */
function fillFileParts(loader: Loader, template: string, options: IdentOptions): string {
  if (!template.includes("[")) return template;
  const { resourcePath, _compilation: compilation } = loader;
  const file = nameInContext(options.context, resourcePath);
  const { dir, base, name, ext } = path.posix.parse(file);
  const groups = options.regExp ? resourcePath.match(options.regExp) : null;
  const parts: Record<string, string | undefined> = {
    ...Object.fromEntries(groups?.entries() ?? []),
    ...{ file, id: file, base, name, ext, query: "", fragment: "" },
    path: dir && `${dir}/`,
    folder: path.posix.basename(dir),
    uniqueName: compilation.outputOptions.uniqueName,
  };
  return template.replace(/\[(\w+)\]/g, (placeholder, written: string) => {
    // css-loader takes this one in any case, and leaves the others to webpack, which does not.
    const key = written.toLowerCase() === "folder" ? "folder" : written;
    return Object.hasOwn(parts, key) ? (parts[key] ?? "") : placeholder;
  });
}

/** Little-endian. webpack hashes a string much faster than a buffer, and ASCII is its own bytes. */
function asFourBytes(number: number): string | Buffer {
  if (number < 0x80) return `${String.fromCharCode(number)}\0\0\0`;
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(number);
  return bytes;
}

/** Hashes again, with a counter, until enough characters are left that a name may hold. */
function hashOf(
  loader: Loader,
  content: string,
  [, algorithm, digest, length]: RegExpMatchArray,
  options: IdentOptions,
): string {
  const { createHash } = loader._compilation.compiler.webpack.util;
  const wanted = Number(length ?? options.hashDigestLength);
  let characters = "";
  for (let round = 0; characters.length < wanted; round++) {
    const hash = createHash(algorithm ?? options.hashFunction);
    if (options.hashSalt) hash.update(options.hashSalt);
    hash.update(asFourBytes(round)).update(content);
    characters = (characters + hash.digest((digest ?? options.hashDigest) as "hex"))
      .replace(/^\d+/, "")
      .replaceAll("/", "_")
      .replace(/\W/g, "");
  }
  return characters.slice(0, wanted);
}
