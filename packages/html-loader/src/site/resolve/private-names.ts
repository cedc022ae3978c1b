import { kindOf } from "./walk";

const VERSION_CONTROL = /^(?:\.git|\.hg|\.svn|\.bzr|\.jj|CVS|_darcs)$/;
/** Dotfiles that a host reads or serves. */
const FOR_HOSTS =
  /^\.(?:well-known|nojekyll|htaccess|domains|assetsignore|user\.ini|redirects|headers)$/;
const SECRET =
  /^\.env(?:\.|$)|\.env$|^\.ht(?:passwd|digest)$|^id_(?:[rd]sa|ecdsa|ed25519)|\.(?:pem|key|ppk|p8|p12|pfx|jks|keystore|kdbx|crt|cer|csr|der)$/i;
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

const isPackageFolder = (name: string): boolean =>
  /^(?:node_modules|bower_components|jspm_packages)$/.test(name);

/** Why a file is no part of a site wherever it lies, if so. `steps` are its path from the site. */
export function secretKindOf(steps: readonly string[]): string | undefined {
  if (steps.some((step) => VERSION_CONTROL.test(step))) return "part of version control";
  return SECRET.test(steps.at(-1)!) ? "a key, a certificate or a file of secrets" : undefined;
}

/** The same for all that a project keeps beside its site and does not mean to serve. */
export function privateKindOf(steps: readonly string[], file: string): string | undefined {
  const secret = secretKindOf(steps);
  if (secret) return secret;
  if (steps.some((step) => step.startsWith(".") && !FOR_HOSTS.test(step))) return "a dotfile";
  // Module loaders read a package's own package.json in the browser.
  const isConfig = BUILD_CONFIG.test(steps.at(-1)!) && !steps.some(isPackageFolder);
  // An editor has a folder for each language that it colours, such as mode/dockerfile/.
  return isConfig && kindOf(file) !== "folder" ? "a build config" : undefined;
}
