import { randomBytes } from "node:crypto";

const DEPTH = 32;
const STEPS = "-/".repeat(DEPTH);
const STEPS_LEFT = `((?:-/){0,${DEPTH}})`;

const wayUp = (stepsLeft: string): string => "../".repeat(DEPTH - stepsLeft.length / 2);

/**
 * A stand-in for the public path while webpack runs a module at build time.
 *
 * Loaders' output passes URLs through `new URL(url, base)`, which would make every relative one
 * absolute. So the public path and the base are URLs of a random scheme, which no file can hold,
 * and `restore` turns them back, with "../" for each "-/" that is gone:
 *
 *     scheme://public/-/…/-/a.png   ->  <public path>a.png
 *     scheme://base/-/…/-/x/a.png   ->  x/a.png
 *     scheme://base/x/a.png         ->  /x/a.png
 *     scheme://cdn.test/a.png       ->  //cdn.test/a.png
 */
export class PublicPathMarker {
  private readonly scheme = `decant${randomBytes(8).toString("hex")}:`;
  readonly publicPath = `${this.scheme}//public/${STEPS}`;
  readonly baseUri = `${this.scheme}//base/${STEPS}`;

  /** The pieces of `text` between the places where the public path goes. */
  split(text: string): string[] {
    const stepsAtStart = new RegExp(`^${STEPS_LEFT}`);
    const based = new RegExp(`${this.scheme}(?://base/${STEPS_LEFT})?`, "g");
    return text.split(`${this.scheme}//public/`).map((piece, index) =>
      (index > 0 ? piece.replace(stepsAtStart, wayUp) : piece).replace(
        based,
        (_, steps?: string) => {
          if (steps === undefined) return "";
          return steps === "" ? "/" : wayUp(steps);
        },
      ),
    );
  }

  restore(text: string, publicPath: string): string {
    return this.split(text).join(publicPath);
  }
}
