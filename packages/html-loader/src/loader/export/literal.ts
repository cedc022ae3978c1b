/** What could end a `<script>` or a comment, and what loaders search a module's code for. */
const UNSAFE = /[\u2028\u2029]|<(?:\/?script|!--)|\*\/|xport(?: default |s =)/gi;

/** A value as code that is safe in ES5, in a comment, and in a bundle that is inlined in a page. */
export function literalOf(value: string | (string | number)[]): string {
  return JSON.stringify(value).replace(
    UNSAFE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}${found.slice(1)}`,
  );
}
