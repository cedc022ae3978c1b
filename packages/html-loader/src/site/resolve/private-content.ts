import { readFileSync } from "node:fs";
import { whileUnchanged } from "./disk-file";
import { holdsPrivateKey, holdsToken, isPublicKey, LARGEST_KEY_FILE } from "../../policy/keys";
import { isKeyFile } from "../../policy/private-names";
import { isNodeScript, WEB_FILE } from "../../policy/risky-files";

export type Content = "public key" | "private key" | "token" | "program";

const SCRIPT = /\.[cm]?[jt]s$/i;
/** A manual may show a key or a token as an example. */
const PROSE = /\.(?:md|markdown|rst|pdf|map)$/i;

const read = whileUnchanged((file, size): Content | undefined => {
  if (size > LARGEST_KEY_FILE) return undefined;
  const bytes = readFileSync(file);
  const text = bytes.toString("latin1");
  if (SCRIPT.test(file)) return isNodeScript(text) ? "program" : undefined;
  if (isKeyFile(file) && isPublicKey(bytes)) return "public key";
  if (holdsPrivateKey(text)) return "private key";
  if (holdsToken(text)) return "token";
  return text.startsWith("#!/") ? "program" : undefined;
});

/** What a small file's content says about publishing it, if anything. */
export const contentOf: typeof read = (compiler, file) =>
  SCRIPT.test(file) || !(WEB_FILE.test(file) || PROSE.test(file))
    ? read(compiler, file)
    : undefined;
