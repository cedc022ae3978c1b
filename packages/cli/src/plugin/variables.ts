import path from "node:path";
import { kindOf, nameInContext, siteSettingsOf } from "@decant/core";
import type { Compiler } from "webpack";
import { diagnose } from "./diagnostics";
import { envFileNames, readEnvironment } from "./env-files";

const NAME = "ProjectPlugin";
const ENV_FILE = /(?:^|[\\/])\.env(?:\.[^\\/?]*)?(?=$|\?)/;

/** What DefinePlugin puts into scripts. */
function definitionsOf(values: Record<string, string | boolean>): Record<string, string> {
  const ofProcess = Object.fromEntries(
    Object.entries(values).filter(([name]) => /^(?:PUBLIC_|NODE_ENV$)/.test(name)),
  );
  const definitions = (object: string, members: object): string[][] =>
    Object.entries(members).map(([name, value]) => [`${object}.${name}`, JSON.stringify(value)]);
  return Object.fromEntries([
    ...definitions("import.meta.env", values),
    ...definitions("process.env", ofProcess),
    // A page may bring a `process` of its own, with values from its server.
    ["process.env", `Object.assign((self.process||{}).env||{},${JSON.stringify(ofProcess)})`],
  ]) as Record<string, string>;
}

/** Reads the variables anew for each build, and gives them as a page has them: as text. */
export function defineVariables(compiler: Compiler): ReadonlyMap<string, string> {
  const { optimization, mode: webpackMode = "production" } = compiler.options;
  const mode = optimization.nodeEnv || webpackMode;
  // webpack would define some of them too, and knows nothing of the site's path.
  optimization.nodeEnv = false;
  const variables = new Map<string, string>();
  // DefinePlugin reads it in the hook `compilation`, which comes after `thisCompilation`.
  const definitions: Record<string, string> = {};
  new compiler.webpack.DefinePlugin(definitions).apply(compiler);

  compiler.hooks.thisCompilation.tap({ name: NAME, stage: -1 }, (compilation) => {
    const { values, refused } = readEnvironment(compiler.context, mode);
    const all = {
      ...Object.fromEntries(values),
      ...{ MODE: mode, DEV: mode === "development", PROD: mode !== "development" },
      ...{ BASE_URL: siteSettingsOf(compiler)?.basePath ?? "/", NODE_ENV: mode, SSR: false },
    };
    variables.clear();
    for (const [name, value] of Object.entries(all)) variables.set(name, String(value));
    for (const key of Object.keys(definitions)) delete definitions[key];
    Object.assign(definitions, definitionsOf(all));

    for (const { at, ...details } of refused)
      compilation.warnings.push(diagnose("DECANT_VARIABLE_NOT_PUBLIC", details, at));
    for (const file of envFileNames(mode).map((name) => path.join(compiler.context, name)))
      compilation[kindOf(file) ? "fileDependencies" : "missingDependencies"].add(file);
  });
  return variables;
}

/** `import text from "../.env?raw"` fails, and so does any other way to such a file. */
export function refuseEnvFiles(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap(NAME, ({ hooks }) =>
    hooks.afterResolve.tap(NAME, ({ createData: { resource = "" }, contextInfo: { issuer } }) => {
      if (!ENV_FILE.test(resource) || /\.env\.(?:example|sample|[cm]?[jt]s)(?:$|\?)/.test(resource))
        return;
      const name = nameInContext(compiler.context, resource.replace(/\?.*/s, ""));
      const at = issuer ? { file: nameInContext(compiler.context, issuer) } : undefined;
      throw diagnose("DECANT_ENV_FILE_IMPORTED", { name }, at);
    }),
  );
}
