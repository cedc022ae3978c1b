import { createHash } from "node:crypto";

export function hashOf(content: Buffer | string, length = 32): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}
