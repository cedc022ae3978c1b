// Tells keys and credentials by their content. A name says little: a .pem file may be a public key.
import { createPublicKey, X509Certificate } from "node:crypto";

/** Keys and tokens are short. A larger file is judged by its name alone. */
export const LARGEST_KEY_FILE = 64 * 2 ** 10;

/** In JSON, the line breaks are escaped. The key's own text must follow, so prose does not match. */
const PRIVATE_KEY =
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:[\r\n]|\\[rn]){1,4}(?:[\w-]{1,20}: .{0,80}\s{1,4}){0,3}\s{0,40}[\w+/]{40}|^PuTTY-User-Key-File-/;
const PEM_LABEL = /-----BEGIN ([A-Z\d ]{1,40})-----/g;
const PUBLIC_LABEL = /(?:PUBLIC KEY(?: BLOCK)?|CERTIFICATE(?: REQUEST)?|CRL)$/;
const SSH_PUBLIC_KEY = /^(?:ssh|ecdsa|sk)-[\w@.-]{1,60} AAAA/;
/** The tokens of AWS, GitHub, Slack, Stripe and npm, OAuth's secrets, and a database's password. */
const TOKEN =
  /\b(?:AKIA[A-Z\d]{16}|gh[pousr]_\w{36}|github_pat_\w{22}|xox[abpr]-\d{8}|[rs]k_live_\w{16}|npm_[a-zA-Z\d]{36}|_authToken ?=|aws_secret_access_key ?=)|"(?:private_key|client_secret|refresh_token)" ?: ?"[^"]|\b(?:postgres(?:ql)?|mysql|mongodb(?:\+srv)?|redis|amqp):\/\/[\w.-]{0,64}:[^\s@/]{1,128}@/;

export const holdsPrivateKey = (text: string): boolean => PRIVATE_KEY.test(text);

export const holdsToken = (text: string): boolean => TOKEN.test(text);

function canRead(read: () => unknown): boolean {
  try {
    return Boolean(read());
  } catch {
    return false;
  }
}

/** Whether a file holds public keys or certificates, and no other key. */
export function isPublicKey(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  if (/PRIVATE KEY/i.test(text)) return false;
  const labels = Array.from(text.matchAll(PEM_LABEL), ([, label]) => label!);
  if (labels.length > 0) return labels.every((label) => PUBLIC_LABEL.test(label));
  return (
    SSH_PUBLIC_KEY.test(text) ||
    canRead(() => new X509Certificate(bytes)) ||
    canRead(() => createPublicKey({ key: bytes, format: "der", type: "spki" }))
  );
}
