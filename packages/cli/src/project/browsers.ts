import browserslist from "browserslist";

/** The browsers of the project's own browserslist. Nothing if it has none; throws if it is wrong. */
export function browsersOf(project: string): string[] | undefined {
  const options = { path: project, env: "production" };
  const query = browserslist.loadConfig(options);
  return query && browserslist(query, options);
}
