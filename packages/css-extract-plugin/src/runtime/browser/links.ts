export function createLink(
  attributes: Record<string, string>,
  href: string,
  nonce?: string,
): HTMLLinkElement {
  var link = document.createElement("link");
  for (var name in attributes) link.setAttribute(name, attributes[name]!);
  if (nonce) link.setAttribute("nonce", nonce);
  link.href = href;
  return link;
}

export function setCrossOrigin(link: HTMLLinkElement, mode: string): HTMLLinkElement {
  if (link.href.indexOf(location.origin + "/") !== 0) link.crossOrigin = mode;
  return link;
}

export function insertAfter(link: HTMLLinkElement, target: Element): void {
  target.parentNode!.insertBefore(link, target.nextSibling);
}
