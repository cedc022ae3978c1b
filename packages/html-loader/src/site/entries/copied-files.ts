import type { CopiedFile, SiteGraph } from "../discover/site-graph";
import type { Mirror } from "../mirror";

/** Every file that may be emitted at its own place, whatever webpack builds. */
export function* copiesOf(graph: SiteGraph, mirror: Mirror | undefined): Generator<CopiedFile> {
  yield* graph.publicFiles;
  yield* graph.guessed;
  for (const { own } of mirror?.files.values() ?? []) yield own;
  for (const { images } of graph.manifests) {
    for (const image of images.values()) if ("place" in image) yield image;
  }
  yield* graph.linkedFiles;
}

/** The same, and the copies that `mirror` writes under hashed names. */
export function allCopiesOf(graph: SiteGraph, mirror: Mirror | undefined): CopiedFile[] {
  const hashed = [...(mirror?.files.values() ?? [])].flatMap((file) => file.hashed ?? []);
  return [...copiesOf(graph, mirror), ...hashed];
}

/** The `[name]`s that would give a bundle or a stylesheet the place of a copy, in lower case. */
export function namesOfCopies(copies: Iterable<CopiedFile>, extension: RegExp): string[] {
  return Array.from(copies, ({ place }) => place.toLowerCase())
    .filter((place) => extension.test(place))
    .map((place) => place.replace(extension, ""));
}
