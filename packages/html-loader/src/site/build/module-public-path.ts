import { oncePerWebpack, wayToRoot } from "@decant/core";
import type { Chunk, RuntimeModule } from "webpack";
import type { BuiltSite } from "./built-site";

const publicPathModuleClass = oncePerWebpack(
  (webpack): new () => RuntimeModule =>
    class ModulePublicPathRuntimeModule extends webpack.RuntimeModule {
      constructor() {
        super("publicPath", webpack.RuntimeModule.STAGE_BASIC);
      }

      override generate(): string {
        const compilation = this.compilation!;
        const { id, name, filenameTemplate } = this.chunk!;
        // Only the depth of the name matters, and no hash changes that.
        const data = { chunk: { id: id!, name: name!, hash: "0" }, hash: "0", contentHash: "0" };
        const file = compilation.getPath(
          filenameTemplate ?? compilation.outputOptions.filename,
          data,
        );
        const way = JSON.stringify(wayToRoot(file, compilation.outputOptions.path) || "./");
        return `${webpack.RuntimeGlobals.publicPath} = new URL(${way}, import.meta.url).href;`;
      }
    },
);

/**
 * webpack finds the "auto" public path through `document.currentScript`, which a module script does
 * not have. It would take the page's last script, which may be on a CDN.
 */
export function usePublicPathOfModule({ compilation, build }: BuiltSite): void {
  const { webpack } = compilation.compiler;
  const { publicPath, module: isModuleOutput } = compilation.outputOptions;
  if (!["auto", "", "./"].includes(publicPath as string) || isModuleOutput) return;
  let inModuleTags: Set<Chunk | undefined> | undefined;
  compilation.hooks.runtimeRequirementInTree
    .for(webpack.RuntimeGlobals.publicPath)
    .tap({ name: "HtmlEntryPlugin", stage: -1 }, (chunk) => {
      inModuleTags ??= new Set(
        [...build.entries]
          .filter(([{ kind }]) => kind === "module")
          .map(([, { name }]) => compilation.entrypoints.get(name)?.getEntrypointChunk()),
      );
      if (!inModuleTags.has(chunk)) return undefined;
      compilation.addRuntimeModule(chunk, new (publicPathModuleClass(webpack))());
      return true;
    });
}
