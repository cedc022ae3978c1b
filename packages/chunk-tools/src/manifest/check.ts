import { type ChunkManifest, MANIFEST_VERSION } from "./format";

/** Gives the way to the first field that is missing or of the wrong type: `["entries", "main", "css"]`. */
type Check = (value: unknown) => string[] | undefined;

const when =
  (isRight: (value: unknown) => boolean): Check =>
  (value) =>
    isRight(value) ? undefined : [];

const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined ? undefined : check(value);

const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

function firstFault(value: object, checks: [key: string, check: Check][]): string[] | undefined {
  for (const [key, check] of checks) {
    const fault = check((value as Record<string, unknown>)[key]);
    if (fault) return [key, ...fault];
  }
  return undefined;
}

const each = (value: object, check: Check): string[] | undefined =>
  firstFault(
    value,
    Object.keys(value).map((key) => [key, check]),
  );

const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) ? each(value, check) : [];

const recordOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) ? each(value, check) : [];

/** Other fields may be there too: a later release can add some. */
const fields =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isObject(value) ? firstFault(value, Object.entries(checks)) : [];

// Half of a surrogate pair cannot be put into a URL.
const text = when((value) => typeof value === "string" && !/\p{Surrogate}/u.test(value));
const textOrNull: Check = (value) => (value === null ? undefined : text(value));
const texts = listOf(text);

function fileSet(more?: Record<string, Check>): Check {
  const lists = { js: texts, css: texts, rtl: optional(texts), preload: texts, prefetch: texts };
  return fields({ ...lists, ...more });
}

const splitPoint = fileSet({
  requests: texts,
  byRequest: optional(recordOf(fileSet())),
  choices: optional(recordOf(fileSet())),
  publicPaths: optional(recordOf(textOrNull)),
});

const CONTENTS = {
  version: when((value) => value === MANIFEST_VERSION),
  publicPath: textOrNull,
  module: when((value) => typeof value === "boolean"),
  crossOrigin: textOrNull,
  entries: recordOf(fileSet({ publicPath: optional(textOrNull) })),
  modules: recordOf(listOf(splitPoint)),
  integrity: recordOf(text),
  assets: optional(recordOf(text)),
  lazyRtl: optional(recordOf(text)),
};

const config = fields({
  name: optional(text),
  mode: optional(text),
  folder: optional(text),
  entries: recordOf(text),
  manifest: optional(fields(CONTENTS)),
});

/** The way to the first field that keeps `value` from being a manifest, if there is one. */
export const findDamage: Check = fields({ ...CONTENTS, configs: optional(listOf(config)) });

export function parseManifest(json = ""): ChunkManifest | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return findDamage(value) ? undefined : (value as ChunkManifest);
  } catch {
    return undefined;
  }
}
