export interface PageError {
  name: string;
  message: string;
  url: string;
}

export interface PageEvents {
  errors: PageError[];
  /** What arrived and could not be used: a broken image, or a script with the wrong `integrity`. */
  unusable: string[];
  lcp?: number;
}

export function watchEvents(): PageEvents {
  const events: PageEvents = { errors: [], unusable: [] };
  const note = (thrown: unknown, url: string): void => {
    const {
      name = "Error",
      message = String(thrown),
      stack = "",
    } = Object(thrown) as Partial<Error>;
    if (events.errors.length < 200)
      events.errors.push({ name, message, url: url || (/http[^\s)]+/.exec(stack)?.[0] ?? "") });
  };
  const listen = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
  ): void => addEventListener(name, listener, true);

  listen("error", (event) => {
    const { currentSrc, src, href } = event.target as unknown as Record<string, unknown>;
    const url = currentSrc || src || href;
    if (event instanceof ErrorEvent) note(event.error ?? event.message, event.filename);
    else if (typeof url === "string" && url !== location.href) events.unusable.push(url);
  });
  listen("unhandledrejection", (event) => note(event.reason, ""));
  listen("securitypolicyviolation", ({ effectiveDirective, sourceFile }) => {
    const message = `the page's Content Security Policy blocked something under ${effectiveDirective}`;
    note({ name: `SecurityError (${effectiveDirective})`, message }, sourceFile);
  });
  listen("play", ({ target }) => {
    (target as HTMLMediaElement).pause();
    (target as HTMLMediaElement).load();
    (target as HTMLMediaElement).play = () => Promise.resolve();
    (target as HTMLMediaElement).autoplay = false;
  });
  new PerformanceObserver((list) => {
    events.lcp = Math.round(list.getEntries().pop()!.startTime);
  }).observe({ type: "largest-contentful-paint", buffered: true });
  return events;
}
