/** The nodes that `starts` lead to, themselves included. `next` gives undefined for a node that is not in the graph. */
export function reachable<Node>(starts: Iterable<Node>, next: (node: Node) => readonly Node[] | undefined): Set<Node> {
  const reached = new Set([...starts].filter((node) => next(node)))
  for (const node of reached) for (const other of next(node)!) if (next(other)) reached.add(other)
  return reached
}
