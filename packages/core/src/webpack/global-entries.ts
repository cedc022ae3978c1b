import type { Compilation, Dependency } from "webpack";

/**
 * What plugins have put before every entry, as a development server does with its client.
 *
 * Not documented: `compilation.globalEntry`.
 */
export const globalEntriesOf = ({ globalEntry }: Compilation): Dependency[] =>
  globalEntry.dependencies;
