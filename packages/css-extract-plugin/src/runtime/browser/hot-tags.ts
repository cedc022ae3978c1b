import type { HotState, StyleTag } from "./hot-types";

/** Searches the page once. The result gives the tags that show a file, however they spell its URL. */
export function indexTags(state: HotState, publicPath: string): (name: string) => StyleTag[] {
  var anchor = document.createElement("a");
  var index: Record<string, StyleTag[] | undefined> = Object.create(null);

  function fileOf(url: string): string {
    anchor.href = url;
    // Good enough to compare by, and unlike decodeURI it takes a stray "%".
    return unescape(anchor.href.split(/[?#]/)[0]!);
  }

  function addAs(key: string, tag: StyleTag): void {
    var tags = index[key] || [];
    if (tags.indexOf(tag) < 0) tags.push(tag);
    index[key] = tags;
  }

  function add(tag: StyleTag): void {
    var stated = tag.getAttribute("data-href");
    // After pushState a relative href resolves elsewhere, but the sheet knows where it came from.
    addAs(fileOf(stated || (tag.sheet && tag.sheet.href) || (tag as HTMLLinkElement).href), tag);
    // A server that inlines a file may state its name without the public path.
    if (stated) addAs(fileOf(publicPath + stated), tag);
  }

  function search(root: Document | ShadowRoot): void {
    root.querySelectorAll<StyleTag>("link[rel~=stylesheet],style[data-href]").forEach(add);
    root.querySelectorAll("*").forEach(function (element) {
      if (element.shadowRoot) search(element.shadowRoot);
    });
  }

  search(document);
  state.links = state.links.filter(function (link) {
    return link.isConnected;
  });
  state.links.forEach(add);
  return function (name) {
    return index[fileOf(publicPath + name)] || [];
  };
}

/**
 * Makes a tag show the current file at `url`. A tag that is in effect stays until a new link has
 * loaded beside it, so the page is never unstyled. `onLoad` is given that link.
 */
export function reloadTag(
  state: HotState,
  old: StyleTag,
  url: string,
  onLoad: (link: StyleTag) => void,
): void {
  function pointAtFile(tag: HTMLLinkElement): void {
    tag.removeAttribute("integrity");
    tag.href = url + (url.indexOf("?") < 0 ? "?" : "&") + "hot=" + Date.now();
  }

  // Whichever tag stays, the next update finds it by the new name.
  old.setAttribute("data-href", url);
  old.decantIsStale = false;
  // The replacement is in the page too, so it gets a call of its own.
  if (old.decantReplacement && old.decantReplacement.isConnected) return;

  // A link with no sheet is disabled, or still loading. A copy of it might never load, and a copy of
  // an alternate stylesheet would not be switched on.
  var isLink = old.tagName === "LINK";
  if (isLink && (!old.sheet || old.matches("[disabled],[rel~=alternate]"))) {
    return pointAtFile(old as HTMLLinkElement);
  }

  var link = (isLink ? old.cloneNode() : document.createElement("link")) as StyleTag &
    HTMLLinkElement;
  link.rel = link.rel || "stylesheet";
  link.setAttribute("data-href", url);
  if (old.nonce) link.nonce = old.nonce;
  pointAtFile(link);

  /** A script may have switched the old tag on or off since it was copied. */
  function copySwitches(): void {
    if (old.sheet && link.sheet) link.sheet.disabled = old.sheet.disabled;
    ["media", "data-media", "disabled"].forEach(function (name) {
      var value = old.getAttribute(name);
      if (value === null) link.removeAttribute(name);
      else if (value !== link.getAttribute(name)) link.setAttribute(name, value);
    });
  }

  /** A link also reports an error if its file has loaded and one of its `@import`s has not. */
  function hasRules(): boolean {
    try {
      return link.sheet!.cssRules.length > 0;
      // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 needs the name
    } catch (_error) {
      return false;
    }
  }

  link.decantLoad = new Promise<void>(function (resolve) {
    function settle(event: Event): void {
      link.removeEventListener("load", settle);
      link.removeEventListener("error", settle);
      resolve();
      if (event.type === "error" && !hasRules()) {
        console.warn("[HMR] Could not load " + url + ". The old styles stay.");
        old.decantIsStale = true;
        link.remove();
      } else if (old.isConnected) {
        copySwitches();
        old.remove();
        onLoad(link);
      } else {
        link.remove();
      }
    }
    link.addEventListener("load", settle);
    link.addEventListener("error", settle);
  });
  old.decantReplacement = link;
  old.after(link);
  state.links.push(link);
}

/** RTL plugins write mirrored copies after the list of files is made, so only "rtl" in a name tells. */
export function reloadTwins(state: HotState, publicPath: string, reload: typeof reloadTag): void {
  var folder = new URL(publicPath + ".", document.baseURI).href;
  document
    .querySelectorAll<StyleTag & HTMLLinkElement>("link[rel=stylesheet][href*=rtl i]")
    .forEach(function (link) {
      var url = link.href.replace(/[?&]hot=\d+$/, "");
      var name = url.slice(folder.length);
      var isListed = Object.keys(state.build.files).some(function (id) {
        return state.build.files[id]!.name === name;
      });
      if (url.indexOf(folder) === 0 && !isListed) reload(state, link, url, function () {});
    });
}
