/** The command was called wrongly. It ends with exit code 2, where a failed build ends with 1. */
export class UsageError extends Error {
  constructor(problem: string, remedy: string) {
    super(`${problem}\n${remedy}`);
  }
}
