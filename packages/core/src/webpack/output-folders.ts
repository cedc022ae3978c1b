import type { Compiler } from "webpack";

type OutputFileSystem = NonNullable<Compiler["outputFileSystem"]>;
type Callback = (error: NodeJS.ErrnoException | null) => void;

const NAME = "DecantOutputFolders";

/** `system`, with a `mkdir` that does not ask again for a folder that it has seen. */
function rememberingFolders(system: OutputFileSystem): OutputFileSystem {
  const outcomes = new Map<unknown, Promise<Parameters<Callback>[0]>>();
  const ownMkdir = system.mkdir.bind(system) as (...all: unknown[]) => void;
  function mkdir(folder: unknown, callback: unknown, ...rest: unknown[]): void {
    if (typeof callback !== "function") return ownMkdir(folder, callback, ...rest);
    if (!outcomes.has(folder)) {
      const outcome = new Promise<Parameters<Callback>[0]>((resolve) => ownMkdir(folder, resolve));
      outcomes.set(folder, outcome);
      // webpack asks again once it has made a missing parent.
      void outcome.then((error) => error && error.code !== "EEXIST" && outcomes.delete(folder));
    }
    void outcomes.get(folder)!.then(callback as Callback);
  }
  return new Proxy(system, {
    get(_, name) {
      if (name === "mkdir") return mkdir;
      const value: unknown = Reflect.get(system, name);
      return typeof value === "function" && !/^[A-Z]/.test(String(name))
        ? value.bind(system)
        : value;
    },
  });
}

/**
 * In each rebuild, webpack calls `mkdir` for every output file in a subfolder, even for one that has
 * not changed. For a site with hundreds of those, that takes longer than the rest of emitting. So
 * while webpack emits a rebuild, each folder is asked for once.
 */
export function makeEachFolderOnce(compiler: Compiler): void {
  let original: OutputFileSystem | undefined;
  const restore = (): void => {
    if (original) compiler.outputFileSystem = original;
    original = undefined;
  };
  compiler.hooks.emit.tap({ name: NAME, stage: Infinity }, () => {
    if (!compiler.watchMode) return;
    original = compiler.outputFileSystem!;
    compiler.outputFileSystem = rememberingFolders(original);
  });
  compiler.hooks.afterEmit.tap({ name: NAME, stage: -Infinity }, restore);
  compiler.hooks.failed.tap(NAME, restore);
}
