export const HELP = `Usage: decant <command> [folder] [options]

Commands
  build    Build the site into dist/
  check    Show in a browser that dist/ works as the source does
  serve    Serve the site on localhost, and update the page on each edit
  preview  Serve dist/ as a static host would
  config   Print the webpack config that builds the same site

The folder is the site's root. Without one, the command takes the current
folder, or its src/ or site/ if the pages are there.

Options
  --out <folder>     Where the built site is (build, check, preview, config)
  --site-url <url>   Where it will be served, such as https://example.com/repo/
  --optimize         Make pages light: images, CSS and fonts
  --no-optimize-images, --no-optimize-css, --no-optimize-fonts
                     Leave that part out of --optimize
  --prune            Publish only the files that the pages name
  --exclude <glob>   Leave files out, such as "drafts/**". Can be repeated.
  --include <glob>   Publish files that would be left out. Can be repeated.
  --keep <glob>      Leave files' names and bytes as they are. Can be repeated.
  --source-maps      Publish source maps, which lead back to Sass and TypeScript
  --overwrite        Replace files in the output that you put there or edited (build)
  --verbose          List every page, and every file that was left out (build, check)
  --port <number>    The port: 8080, or the next free one (serve, preview)
  --host [address]   Let other machines reach the site (serve, preview)
  --proxy /api=<url> Pass a path on to that server. Can be repeated. (serve, preview)
  --fallback <page>  Answer any other URL with that page (serve, preview)
  --open             Open the site in a browser (serve, preview)
  --pages <glob>     The pages to take, such as "blog/**". Can be repeated. (check)
  --report <folder>  Write a page with the pictures side by side (check)
  --json             Print the result as JSON (check)
  --browser <path>   The Chrome, Chromium, Edge or Firefox to use (check)
  --online           Let pages reach other hosts (check)
  -h, --help         Show this text
  -v, --version      Show the version

The options can stand in decant.config.json, in camel case: { "siteUrl": "…" }.

Exit codes: 0 for success, 1 for a failed build or check, 2 for a wrong call.`;
