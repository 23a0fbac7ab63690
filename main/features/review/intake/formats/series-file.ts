// The `series` file of quilt and of StGit: the patches in their order, each with options for `patch`.

export interface Listed {
  name: string
  /** How many folders to take off the front of each path. */
  strip: number
  isReversed: boolean
}

interface SeriesFile {
  patches: Listed[]
  /** The commit that StGit names in its first line. */
  base: string | null
}

/** Throws at a word that it does not know, since a guess could apply the wrong thing. */
export function parseSeriesFile(text: string): SeriesFile {
  const patches = text.split(/\r\n?|\n/).flatMap((line, at): Listed[] => {
    const words = line.replace(/(^|\s)#.*/, '').trim()
    if (words === '') return []
    const [name, ...options] = words.split(/\s+(?=-)/).map((word) => word.replace(/^-p\s+/, '-p')) as [
      string,
      ...string[],
    ]
    const unknown = options.find((option) => !/^-(p(\d+|ab)|R)$/.test(option))
    if (unknown) throw new Error(`line ${at + 1} has the option ${unknown}, and only -p<n> and -R are known`)
    const strip = Number(/^-p(\d+)$/m.exec(options.join('\n'))?.[1] ?? 1)
    return [{ name, strip, isReversed: options.includes('-R') }]
  })
  return { patches, base: /^# This series applies on GIT commit ([0-9a-f]{7,64})/.exec(text)?.[1] ?? null }
}
