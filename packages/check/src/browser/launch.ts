import path from "node:path";
import puppeteer, { type Browser, type LaunchOptions } from "puppeteer-core";
import { CannotCheck } from "../cannot-check";

/** Without these, two loads of one page may be painted differently. */
const STEADY_PAINTING = [
  ...["--disable-gpu", "--disable-partial-raster", "--disable-lcd-text"],
  "--disable-checker-imaging",
  // Animated images stay at their first frame.
  "--blink-settings=imageAnimationPolicy=2",
];
/** A hidden window still renders its address bar's popups, which doubles the cost of a page. */
const IDLE_FEATURES =
  "InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,BackForwardCache,RenderDocument,SpareRendererForSitePerProcess";

const chrome = (online: boolean): LaunchOptions => ({
  args: [
    ...STEADY_PAINTING,
    `--disable-features=${IDLE_FEATURES}`,
    // Chrome refuses to start its sandbox as root, which is the user in most containers.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ...(online
      ? []
      : ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]),
  ],
});

const firefox = (online: boolean): LaunchOptions => ({
  browser: "firefox",
  extraPrefsFirefox: {
    "image.animation_mode": "none",
    "image.decode-immediately.enabled": true,
    "ui.useOverlayScrollbars": 1,
    "widget.non-native-theme.scrollbar.size.override": 1,
    // Firefox refuses port 1, and reaches 127.0.0.1 without a proxy.
    ...(!online && {
      "network.dns.disabled": true,
      "network.proxy.type": 1,
      "network.proxy.failover_direct": false,
      "network.proxy.socks": "127.0.0.1",
      "network.proxy.socks_port": 1,
    }),
  },
});

export const isFirefox = (program: string): boolean => /firefox/i.test(path.basename(program));

export async function launch(program: string, online: boolean): Promise<Browser> {
  try {
    const options = (isFirefox(program) ? firefox : chrome)(online);
    return await puppeteer.launch({ ...options, executablePath: program });
  } catch (error) {
    throw new CannotCheck(
      `${program} did not start: ${(error as Error).message.split("\nTROUBLESHOOTING")[0]!.trim()}`,
      "Name another browser with --browser.",
    );
  }
}
