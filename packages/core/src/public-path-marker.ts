import { randomBytes } from "node:crypto";

const BASE_DEPTH = 32;

/**
 * A stand-in for the public path while webpack runs a module at build time.
 *
 * Loaders' output passes URLs through `new URL(url, base)`, which would make every relative one
 * absolute. So the public path and the base are URLs of a random scheme, which no file can hold,
 * and `restore` turns them back:
 *
 *     scheme://public/a.png         ->  <public path>a.png
 *     scheme://base/-/…/-/x/a.png   ->  x/a.png, with "../" for each "-/" that is gone
 *     scheme://base/x/a.png         ->  /x/a.png
 *     scheme://cdn.test/a.png       ->  //cdn.test/a.png
 */
export class PublicPathMarker {
  private readonly scheme = `decant${randomBytes(8).toString("hex")}:`;
  readonly publicPath = `${this.scheme}//public/`;
  readonly baseUri = `${this.scheme}//base/${"-/".repeat(BASE_DEPTH)}`;

  /** The pieces of `text` between the places where the public path goes. */
  split(text: string): string[] {
    const based = new RegExp(`${this.scheme}(?://base/((?:-/)*))?`, "g");
    return text.split(this.publicPath).map((piece) =>
      piece.replace(based, (_, steps?: string) => {
        if (steps === undefined) return "";
        return steps === "" ? "/" : "../".repeat(Math.max(0, BASE_DEPTH - steps.length / 2));
      }),
    );
  }

  restore(text: string, publicPath: string): string {
    return this.split(text).join(publicPath);
  }
}
