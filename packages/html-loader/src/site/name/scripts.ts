import type { BuiltSite } from "../entries/built-site";
import type { ClassicScript } from "../discover/site-graph";
import { placeOf, uniqueName, withoutExtension } from "../resolve/places";
import { type NamedFile, namedFile } from "./name-template";
import { hashInName } from "./site-names";

/** Names the classic scripts by `output.filename`, apart from the entries' files and the copies. */
export function nameScripts(site: BuiltSite): ReadonlyMap<ClassicScript, NamedFile> {
  const { compilation, graph, build, scripts } = site;
  const { filename } = compilation.outputOptions;
  // A template such as "bundle.js" is meant for one file, and cannot name many.
  const namesMany = typeof filename !== "string" || /\[(?:name|id|c\w+hash)/.test(filename);
  const taken = new Set(build.takenNames);
  return new Map(
    Array.from(scripts, ([script, content]) => {
      const own = namesMany ? filename : "[name].js";
      // The browser resolves an `import()` from the script's URL, so the script keeps its folder.
      const template = script.hasNativeImport ? `[name]${hashInName(site)}.js` : own;
      const place = withoutExtension(placeOf(graph.root, script.file));
      const isCopiedToo = graph.guessed.some(({ file }) => file === script.file);
      const plain = isCopiedToo && namedFile(compilation, template, place, content);
      // A copy of the same script means the same, so one file serves the tag and whatever guessed it.
      if (plain && plain.name === `${place}.js`) return [script, plain];
      return [script, namedFile(compilation, template, uniqueName(taken, place), content)];
    }),
  );
}
