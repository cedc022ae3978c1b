import { readFileSync } from "node:fs";
import path from "node:path";
import { hashOf, memoizeWeakly, nameInContext, renameAssetModule, ResultCache } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "./diagnostics";
import { encoder } from "./encoder";
import { runJob } from "./jobs";
import { locationOf } from "./locate";
import { type Format, formatOf, parseQuery, type Transform } from "./query";

type Loader = LoaderContext<unknown>;

const cacheOf = memoizeWeakly((_build: object, project: string) => new ResultCache(project));

const urlOf = (loader: Loader): string =>
  nameInContext(loader.rootContext, loader.resourcePath) + loader.resourceQuery;

async function transformed(
  loader: Loader,
  read: () => Buffer,
  transform: Transform,
  format: Format,
): Promise<Buffer> {
  const key = ["query", encoder.version, hashOf(read()), transform, format];
  const cache = cacheOf(loader._compilation ?? loader, loader.rootContext);
  try {
    const { bytes } = await cache.provide(key, async () => ({
      facts: undefined,
      bytes: await runJob("transformImage", read, transform, format),
    }));
    return bytes!.content ?? readFileSync(bytes!.file);
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0]!;
    throw diagnose("DECANT_IMAGE_UNREADABLE", { url: urlOf(loader), reason }, locationOf(loader));
  }
}

/** For a rule that makes no asset module of the image: emits it, and exports its URL. */
function asScript(loader: Loader, bytes: Buffer, file: string): string {
  const { name, ext } = path.parse(file);
  const output = `${name.replace(/[^\w.-]+/g, "-")}.${hashOf(bytes, 8)}${ext}`;
  const sourceFilename = nameInContext(loader.rootContext, loader.resourcePath);
  loader.emitFile(output, bytes, undefined, { immutable: true, sourceFilename });
  return `export default __webpack_public_path__ + ${JSON.stringify(output)};`;
}

/** What the module's query asks for. `read` gives the image. */
export async function load(loader: Loader, read: () => Buffer): Promise<Buffer | string> {
  const { transform, rest, mistake } = parseQuery(loader.resourceQuery);
  const { dir, name, ext } = path.parse(loader.resourcePath);
  const ownFormat = formatOf(ext.slice(1));
  const format = transform?.as ?? ownFormat;
  const reason = mistake ?? (transform && !format && `a ${ext} file needs "as", to name a format`);
  if (reason)
    throw diagnose("DECANT_IMAGE_QUERY", { url: urlOf(loader), reason }, locationOf(loader));

  const bytes = transform ? await transformed(loader, read, transform, format!) : read();
  const extension = format === ownFormat ? ext : `.${format!.replace("jpeg", "jpg")}`;
  const file = path.join(dir, name + extension);
  const isAsset = loader._module?.type.startsWith("asset");
  if (isAsset && transform) renameAssetModule(loader, file + rest);
  return isAsset || loader.loaderIndex > 0 ? bytes : asScript(loader, bytes, file);
}
