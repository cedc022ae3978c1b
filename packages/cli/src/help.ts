export const HELP = `Usage: decant <command> [folder] [options]

Commands
  build    Build the site into dist/
  check    Show in a browser that dist/ works as the source does
  serve    Serve the site on localhost, and update the page on each edit
  config   Print the webpack config that builds the same site

The folder is the site's root. Without one, the command takes the current
folder, or its src/ or site/ if the pages are there.

Options
  --out <folder>     Where the built site is (build, check, config)
  --site-url <url>   Where it will be served, such as https://example.com/repo/
  --optimize         Make pages light: images, CSS and fonts
  --no-optimize-images, --no-optimize-css, --no-optimize-fonts
                     Leave that part out of --optimize
  --prune            Publish only the files that the pages name
  --exclude <glob>   Leave files out, such as "drafts/**". Can be repeated.
  --include <glob>   Publish files that would be left out. Can be repeated.
  --keep <glob>      Leave files' names and bytes as they are. Can be repeated.
  --overwrite        Replace files in the output that you put there or edited (build)
  --verbose          List every page, and every file that was left out (build, check)
  --port <number>    The port to serve on: 8080, or the next free one (serve)
  --open             Open the site in a browser (serve)
  --pages <glob>     The pages to take, such as "blog/**". Can be repeated. (check)
  --report <folder>  Write a page with the pictures side by side (check)
  --json             Print the result as JSON (check)
  --browser <path>   The Chrome, Chromium, Edge or Firefox to use (check)
  --online           Let pages reach other hosts (check)
  -h, --help         Show this text
  -v, --version      Show the version

Exit codes: 0 for success, 1 for a failed build or check, 2 for a wrong call.`;
