import { kindOf } from "@decant/core";

const VERSION_CONTROL = /^(?:\.git|\.hg|\.svn|\.bzr|\.jj|CVS|_darcs)$/;
/** Dotfiles that a host reads or serves. */
const FOR_HOSTS =
  /^\.(?:well-known|nojekyll|htaccess|domains|assetsignore|user\.ini|redirects|headers)$/;
const SECRET = /^\.env(?:\.|$)|\.env$|^\.ht(?:passwd|digest)$/i;
const KEY_FILE =
  /(?:^|[\\/])id_(?:[rd]sa|ecdsa|ed25519)[^\\/]{0,80}$|\.(?:pem|key|ppk|p8|p12|pfx|jks|keystore|kdbx|crt|cer|csr|der)$/i;
const TOOLS = `webpack rspack rsbuild vite vitest rollup esbuild babel postcss tailwind eslint prettier
  stylelint jest karma playwright cypress svelte astro next nuxt eleventy decant`;
const BUILD_CONFIG = new RegExp(
  [
    String.raw`package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|bun\.lockb?|pnpm-[\w-]+\.yaml`,
    String.raw`[jt]sconfig(?:\.[\w.-]+)?\.json|(?:lerna|turbo)\.json|composer\.(?:json|lock)`,
    String.raw`(?:${TOOLS.split(/\s+/).join("|")})(?:\.[\w-]+)?\.conf(?:ig)?(?:\.[\w-]+)?\.(?:[cm]?[jt]s|json)`,
    String.raw`webpack\.(?:common|base|dev|prod|development|production|mix)\.[cm]?[jt]s`,
    String.raw`(?:gulp|grunt)file(?:\.babel)?\.(?:[cm]?[jt]s|coffee)`,
    String.raw`(?:make|docker|gem|rake)file(?:\.lock)?|(?:docker-)?compose\.ya?ml|wrangler\.toml`,
  ]
    .map((names) => `^(?:${names})$`)
    .join("|"),
  "i",
);

export const isPackageFolder = (name: string): boolean =>
  /^(?:node_modules|bower_components|jspm_packages)$/.test(name);

/** By its name, it holds a key. Only its content can tell whether that is a public one. */
export const isKeyFile = (file: string): boolean => KEY_FILE.test(file);

export const KEY = "a private key, or named like one";

/** Why a file is no part of a site wherever it lies, if so. `steps` are its path from the site. */
export function secretKindOf(steps: readonly string[]): string | undefined {
  if (steps.some((step) => VERSION_CONTROL.test(step))) return "part of version control";
  return SECRET.test(steps.at(-1)!) ? "a file of secrets" : undefined;
}

/** The same for what a project's tools keep beside its site. */
export function toolKindOf(steps: readonly string[], file: string): string | undefined {
  if (steps.some((step) => step.startsWith(".") && !FOR_HOSTS.test(step))) return "a dotfile";
  // Module loaders read a package's own package.json in the browser.
  const isConfig = BUILD_CONFIG.test(steps.at(-1)!) && !steps.some(isPackageFolder);
  // An editor has a folder for each language that it colours, such as mode/dockerfile/.
  return isConfig && kindOf(file) !== "folder" ? "a build config" : undefined;
}
