import type { LoaderContext } from "webpack";

/** An image's query asks for a package that is not installed, so the image goes out as it is. */
export default function missingImageLoader(this: LoaderContext<unknown>, content: Buffer): Buffer {
  const warning = new Error(
    `${this.resourceQuery} has no effect. Install @decant/image-loader beside Decant's other packages.`,
  );
  this.emitWarning(Object.assign(warning, { hideStack: true, stack: warning.message }));
  return content;
}

export const raw = true;
