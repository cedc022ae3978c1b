import type {
  AssetInfo,
  Built,
  ChunkGraph,
  Compilation,
  NormalModule,
  PathData,
  sources,
} from "webpack";

export type FilenameTemplate = string | ((data: PathData, info: AssetInfo) => string);

interface GeneratorOptions {
  filename?: FilenameTemplate;
  outputPath?: FilenameTemplate;
  publicPath?: FilenameTemplate;
  emit?: boolean;
}

interface GeneratedAsset {
  /** The file's name in the output. A data URL has none. */
  name?: string;
  info?: AssetInfo;
  /** The whole URL, if it is a data URL or the rule has its own `publicPath`. */
  fixedUrl?: string;
}

/**
 * The `generator` options of an asset module: its rules', over those of `module.generator`.
 *
 * Not documented: the fields of webpack's asset generator.
 */
export function generatorOptionsOf(module: NormalModule): GeneratorOptions {
  const { filename, outputPath, publicPath, emit } = module.generator as GeneratorOptions;
  return { filename, outputPath, publicPath, emit };
}

/**
 * Has a built asset module's own generator name it, before webpack's code generation. That is many
 * times faster than running the module. It throws for a name that needs the module's id or hash.
 *
 * Not documented: `generator.generate`, the data that it leaves, and `buildInfo.dataUrl`.
 */
export function generateAsset(
  compilation: Compilation,
  chunkGraph: ChunkGraph,
  module: NormalModule,
): GeneratedAsset {
  const data = new Map<string, unknown>();
  const { dependencyTemplates, runtimeTemplate, moduleGraph } = compilation;
  const script = module.generator!.generate(module as Built<NormalModule>, {
    dependencyTemplates,
    runtimeTemplate,
    moduleGraph,
    chunkGraph,
    runtimeRequirements: new Set(),
    runtime: undefined,
    type: "javascript",
    getData: () => data as never,
  });
  const name = data.get("filename") as string | undefined;
  const info = data.get("assetInfo") as AssetInfo | undefined;
  const isFixed = module.buildInfo?.dataUrl || generatorOptionsOf(module).publicPath !== undefined;
  if (!isFixed) return { name, info };

  // The script is `module.exports = "<the URL>";`.
  const code = String((script as sources.Source).source());
  const literal = code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1);
  return { name, info, fixedUrl: JSON.parse(literal) as string };
}
