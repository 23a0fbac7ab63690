export interface Refspec {
  forced: boolean
  /** The refspec starts with ^, and excludes its matches from those of the other refspecs. */
  negative: boolean
  source: string
  /** Null if there is no colon. */
  destination: string | null
}

export function parseRefspec(text: string): Refspec {
  const body = text.replace(/^[+^]/, '')
  const colon = body.lastIndexOf(':')
  return {
    forced: text.startsWith('+'),
    negative: text.startsWith('^'),
    source: colon < 0 ? body : body.slice(0, colon),
    destination: colon < 0 ? null : body.slice(colon + 1),
  }
}

/** The refspecs among a command's words, where `tag v1` stands for that tag. */
export function refspecsIn(words: readonly string[], ofTag = (ref: string) => `${ref}:${ref}`): Refspec[] {
  const rest = [...words]
  const refspecs: Refspec[] = []
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    refspecs.push(parseRefspec(word === 'tag' && rest.length > 0 ? ofTag(`refs/tags/${rest.shift()}`) : word))
  }
  return refspecs
}

/** What the pattern's * stands for in `ref`; null if it does not match. */
export function starIn(pattern: string, ref: string): string | null {
  const [start = '', end] = pattern.split('*')
  if (end === undefined) return pattern === ref ? '' : null
  const fits = ref.length >= start.length + end.length && ref.startsWith(start) && ref.endsWith(end)
  return fits ? ref.slice(start.length, ref.length - end.length) : null
}

export const isExcluded = (refspecs: readonly Refspec[], ref: string): boolean =>
  refspecs.some(({ negative, source }) => negative && starIn(source, ref) !== null)

/** Where the first refspec that matches sends `ref`. */
export function mapRef(refspecs: readonly Refspec[], ref: string): { ref: string; forced: boolean } | null {
  if (isExcluded(refspecs, ref)) return null
  for (const { negative, forced, source, destination } of refspecs) {
    const star = negative || !destination ? null : starIn(source, ref)
    if (star !== null) return { ref: destination!.replace('*', () => star), forced }
  }
  return null
}

/** The reverse of `mapRef`: the remote's ref that a remote-tracking branch follows. */
export function unmapRef(refspecs: readonly Refspec[], ref: string): string | null {
  const flipped = refspecs.flatMap((refspec) =>
    refspec.destination ? { ...refspec, source: refspec.destination, destination: refspec.source } : [],
  )
  return mapRef(flipped, ref)?.ref ?? null
}

/** A branch as an argument of `git push`: its short name, unless Git would read that as something else. */
export const branchWord = (name: string, isAmbiguous: boolean): string =>
  isAmbiguous || /^[-+^]|^(tag|@)$/.test(name) ? `refs/heads/${name}` : name
