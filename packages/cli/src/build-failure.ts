/** The call was right, but cannot be carried out. It ends with exit code 1, and shows no stack. */
export class BuildFailure extends Error {
  constructor(problem: string, remedy: string) {
    super(`${problem}\n${remedy}`);
  }
}
