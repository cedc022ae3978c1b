/** The check could not be made, so it says nothing about the output. */
export class CannotCheck extends Error {
  constructor(problem: string, remedy: string) {
    super(`${problem}\n${remedy}`);
  }
}
