import { createHash } from "node:crypto";
import type { Compilation } from "webpack";
import type { SiteFile } from "./site-page";

export type NameTemplate = NonNullable<Compilation["outputOptions"]["filename"]>;

export function hashOf(content: Buffer | string, length: number): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}

/** Names a file by one of webpack's templates, as if it were a chunk called `name`. */
export function namedFile(
  compilation: Compilation,
  template: NameTemplate,
  name: string,
  content: Buffer | string,
): SiteFile {
  const hash = hashOf(content, compilation.outputOptions.hashDigestLength);
  const chunk = { id: name, name, hash };
  const { path, info } = compilation.getPathWithInfo(template, { chunk, hash, contentHash: hash });
  return { name: path, content, contenthash: info.contenthash };
}
