/** The nodes on the shortest way from `start` back to itself, with `start` first. */
export function shortestCycle<Node>(start: Node, next: (node: Node) => Node[]): Node[] | undefined {
  // A breadth-first search: the loop also visits the keys that it adds.
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    const targets = next(node);
    for (const target of targets) if (!cameFrom.has(target)) cameFrom.set(target, node);
    if (!targets.includes(start)) continue;
    const way: Node[] = [];
    for (let step: Node | undefined = node; step; step = cameFrom.get(step)) way.push(step);
    return way.reverse();
  }
  return undefined;
}
