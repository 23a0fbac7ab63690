// The file `packed-refs`: a line "<id> <name>" for each ref. Names are bytes.

/** A scratch repository's file often equals the real one, and each is asked for several times. */
const parsed: { text: string; refs: ReadonlyMap<string, string> }[] = []
const TEXTS_KEPT = 3

function remember(text: string, refs: ReadonlyMap<string, string>): void {
  parsed.unshift({ text, refs })
  parsed.splice(TEXTS_KEPT)
}

/** Equal texts give the same map. */
export function parsePackedRefs(text: string): ReadonlyMap<string, string> {
  const known = parsed.find((each) => each.text === text)
  if (known) return known.refs
  const refs = new Map<string, string>()
  for (const line of text.split('\n')) {
    // The header starts with "#", and the commit of an annotated tag with "^".
    const space = line.indexOf(' ')
    if (space > 1) refs.set(line.slice(space + 1), line.slice(0, space))
  }
  remember(text, refs)
  return refs
}

/** The header does not claim that tags are followed by their commits, so Git looks those up when it needs them. */
export function formatPackedRefs(refs: ReadonlyMap<string, string>): string {
  const lines = [...refs.keys()].sort().map((name) => `${refs.get(name)} ${name}\n`)
  const text = `# pack-refs with: sorted \n${lines.join('')}`
  remember(text, refs)
  return text
}
