// The text of a search for commits, such as: crash "out of memory" author:ann since:2024-05 v1..v2

export const QUALIFIERS = ['author', 'since', 'until', 'rev'] as const
export type Qualifier = (typeof QUALIFIERS)[number]

export type SearchTerms = Record<Qualifier, string[]> & {
  /** The message must hold each. */
  words: string[]
  /** The words that name a commit or a range. */
  ids: string[]
}

/** Only double quotes group, since an apostrophe is part of many words. Inside them, two stand for one. */
const TERM = new RegExp(`(?:(${QUALIFIERS.join('|')}):)?(?:"((?:[^"]|"")*)"?|(\\S*))`, 'gi')

/** An id, a range, or an expression such as HEAD~2. A plain name is more often meant as a word. */
export const LIKE_REVISION = /^([0-9a-f]{7,64}|HEAD)$|\.\.|.[~^]|@\{/

export const quoteTerm = (text: string): string => `"${text.replaceAll('"', '""')}"`

export const qualified = (qualifier: Qualifier, value: string): string =>
  `${qualifier}:${/[\s"]/.test(value) ? quoteTerm(value) : value}`

/** `ids` has every word that looks like a revision. Only the repository can tell which of them are. */
export function parseSearch(text: string): SearchTerms {
  const terms: SearchTerms = { words: [], ids: [], author: [], since: [], until: [], rev: [] }
  for (const [, qualifier, quoted, bare = ''] of text.matchAll(TERM)) {
    const value = quoted?.replaceAll('""', '"') ?? bare
    const kind = (qualifier?.toLowerCase() as Qualifier | undefined) ?? (LIKE_REVISION.test(bare) ? 'ids' : 'words')
    if (value !== '') terms[kind].push(value)
  }
  return terms
}
