import { createHash } from "node:crypto";
import { urlOfOutput, type UrlTarget } from "@decant/core";
import type { AssetInfo, Compilation } from "webpack";

/** Lets `FinalFiles` find an asset after a rename, of which webpack keeps no record but its info. */
export function withFirstName(info: AssetInfo | undefined, name: string): AssetInfo {
  return { ...info, firstName: name };
}

/** The same for an asset that is emitted already. */
export function rememberName(compilation: Compilation, name: string): void {
  const asset = compilation.getAsset(name);
  if (asset) compilation.updateAsset(name, asset.source, (info) => withFirstName(info, name));
}

/** The output files as they are once minimizers have run and content hashes are real. */
export class FinalFiles {
  private renamed?: Map<unknown, string>;

  constructor(private readonly compilation: Compilation) {}

  /** What a file that was emitted as `name` is called now. */
  nameOf(name: string): string {
    const { compilation } = this;
    if (name in compilation.assets) return name;
    this.renamed ??= new Map(compilation.getAssets().map((now) => [now.info.firstName, now.name]));
    return this.renamed.get(name) ?? name;
  }

  /** An asset's URL; with `isPublic`, the part after the public path. */
  urlOf({ url, files: [file] }: UrlTarget): string {
    const now = file && this.nameOf(file.name);
    if (!now || now === file.name) return url;
    return url.replace(urlOfOutput(file.name), () => urlOfOutput(now));
  }

  bytesOf(name: string): Buffer | undefined {
    return this.compilation.assets[name]?.buffer();
  }

  /** The value for an `integrity` attribute. */
  integrityOf(name: string, algorithm: string): string | undefined {
    const bytes = this.bytesOf(name);
    return bytes && `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
  }
}
