import { hashOf } from "@decant/core";
import type { Compilation } from "webpack";

export type NameTemplate = NonNullable<Compilation["outputOptions"]["filename"]>;

/** A file that is emitted with no module behind it. */
export interface NamedFile {
  readonly name: string;
  readonly content: Buffer | string;
  /** The hash in its name, if there is one. */
  readonly contenthash?: string | string[];
}

/** Names a file by one of webpack's templates, as if it were a chunk called `name`. */
export function namedFile(
  compilation: Compilation,
  template: NameTemplate,
  name: string,
  content: Buffer | string,
): NamedFile {
  const hash = hashOf(content, compilation.outputOptions.hashDigestLength);
  const chunk = { id: name, name, hash };
  const { path, info } = compilation.getPathWithInfo(template, { chunk, hash, contentHash: hash });
  return { name: path, content, contenthash: info.contenthash };
}
