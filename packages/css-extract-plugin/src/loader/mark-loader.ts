/** Changes nothing. Its place among a module's loaders is the message: see import-types.ts. */
export = function markLoader(source: string): string {
  return source;
};
