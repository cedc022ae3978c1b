import { createHash } from "node:crypto";

/** The first `length` hexadecimal digits of a SHA-256 hash. */
export const hashOf = (content: Buffer | string, length = 32): string =>
  createHash("sha256").update(content).digest("hex").slice(0, length);
