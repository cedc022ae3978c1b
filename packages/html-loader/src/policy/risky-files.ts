// Files that a project keeps for itself as a rule, but that a site may also offer on purpose.

/** What a browser shows or runs. A folder's name and a token in the text are no reason against it. */
export const WEB_FILE =
  /\.(?:[sx]?html?|css|m?js|wasm|svg|a?png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|m4[av]|og[gv]|wav|webm|vtt)$/i;

/** What a web server runs when its URL is asked for. Any other host would serve its source. */
export const SERVER_PAGE =
  /\.(?:php\d?|phtml|phar|as[chmp]x|asp|cshtml|jspx?|cf[cm]l?|f?cgi)$|(?:^|[\\/])cgi-bin[\\/]/i;

const PROGRAM = /\.(?:inc|py[co]?|rb|p[lm]|(?:ba|z)?sh|ps1|bat|cmd|go|java|cs|exs?)$/i;
/** A script for Node: it starts with "#!", or imports a module of servers outside any function. */
const NODE_SCRIPT =
  /^#!|(?:^|\n)(?:const|let|var|import)\b[^\n(]{0,200}(?:require\(|from )["'](?:node:)?(?:express|koa|fastify|https?|net|fs|child_process|dotenv|mysql2?|pg|mongodb|mongoose|nodemailer)["'/]/;

const PACKED = String.raw`(?:\.(?:gz|bz2|xz|zst|zip|7z))?$`;
const SETTINGS = String.raw`\.(?:json|ya?ml|txt|csv|ini|toml|conf|cfg|xml|properties|config)$`;

/** By name. Each reason completes "it is …". */
const KINDS: [reason: string, name: RegExp][] = [
  ["a dump or a database", new RegExp(String.raw`\.(?:sql|dump|dmp|bson|har|pcap)${PACKED}`, "i")],
  ["a dump or a database", /\.(?:sqlite3?|db3?|duckdb|mdb|accdb|rdb)(?:-wal|-shm|-journal)?$/i],
  ["a log", new RegExp(String.raw`(?:[._]log|^nohup\.out)(?:[.-]\d{1,14})?${PACKED}`, "i")],
  ["a backup", /\.(?:bak|bkp|backup|old|orig|rej|save|te?mp)\d{0,3}$/i],
  ["a backup", /(?:backup|dump)[\w.-]{0,40}\.(?:zip|tar|t?gz|bz2|xz|7z|rar)$/i],
  ["an editor's file", /~$|^~\$|^#.*#$|\.(?:sw[nop]|iml|(?:sublime|code)-(?:workspace|project))$/i],
  ["an editor's file", /^desktop\.ini$/i],
  [
    "the state or the settings of a server",
    /\.tf(?:state|vars|plan)?(?:\.json)?$|\.(?:ovpn|rdp)$/i,
  ],
  [
    "the state or the settings of a server",
    /^(?:kubeconfig|vagrantfile|procfile|(?:nginx|httpd)\.conf|php\.ini|(?:serverless|database|pulumi|docker-compose)(?:\.[\w-]+)?\.ya?ml)$|\.(?:kubeconfig|pubxml|publishsettings)$/i,
  ],
  [
    "a file of credentials",
    new RegExp(
      String.raw`(?:^|[._-])(?:service[_-]?account(?:key)?|adminsdk|credentials?|secrets?|passwords?|api[_-]?keys?|access[_-]?keys|s?ftp-config)(?:[._-][\w.-]{0,120})?${SETTINGS}`,
      "i",
    ),
  ],
  [
    "a file of credentials",
    /^(?:credentials|secrets?|passwd|(?:auth|token|local\.settings|appsettings(?:\.\w+)?)\.json)$/i,
  ],
];

const PRIVATE_FOLDER = /^(?:backups?|dumps?|secrets?|credentials)$/i;

export const SERVER_CODE = "code for a server";

/** Why a file is likely to be private, by its path from the site. */
export function riskOfName(steps: readonly string[]): string | undefined {
  const name = steps.at(-1)!;
  const [reason] = KINDS.find(([, pattern]) => pattern.test(name)) ?? [];
  if (reason || WEB_FILE.test(name)) return reason;
  if (SERVER_PAGE.test(steps.join("/")) || PROGRAM.test(name)) return SERVER_CODE;
  const folder = steps.slice(0, -1).find((step) => PRIVATE_FOLDER.test(step));
  return folder && `in a folder named "${folder}"`;
}

export const isNodeScript = (start: string): boolean => NODE_SCRIPT.test(start);

/** Whether a web server would run this file, where a page includes it, and paste what it prints. */
export function isProgram(file: string, text: string): boolean {
  if (/\.(?:php\d?|phtml|as[cp]x?|jspx?)$/i.test(file))
    return /<\?(?!xml)|<%|<jsp:|runat=/i.test(text);
  if (/\.inc$/i.test(file)) return /<\?php/i.test(text);
  return SERVER_PAGE.test(file) || PROGRAM.test(file) || text.startsWith("#!");
}
