import { compareBytes, toBytes } from '../../../util/bytes'
import { shellTokens } from './shell-wildcards'
import { ShellError, unquote, withoutEmptyQuotes } from './shell-words'
import { joined, trace, type Part } from './trace'

export interface DiskName {
  name: string
  /** A `link` is a symbolic link to a folder. */
  kind: 'file' | 'folder' | 'link'
}

/** Lists the names in each folder. A folder is a path from the root, with a trailing slash. */
export type ListFolders = (folders: string[]) => Promise<DiskName[][]>

/** A word as the program gets it. */
export interface Argument {
  text: string
  /** How the shell's wildcards matched this word. Null if the word was passed on unchanged. */
  parts: Part[] | null
}

interface Found {
  text: string
  parts: Part[]
}

export const MAX_WORDS = 100_000
const MAX_FOLDERS = 20_000

const extended = ({ text, parts }: Found, ...more: Part[]): Found => ({
  text: text + more.map((part) => part.text).join(''),
  parts: [...parts, ...more],
})
const plain = (text: string): Part => ({ kind: 'plain', text })
const isHidden = ({ name }: DiskName) => name.startsWith('.')

function limited<T>(items: T[], max: number): T[] {
  if (items.length > max) throw new ShellError('The shell would find too many names to show here.')
  return items
}

/**
 * With globstar, `**` matches each folder at any depth, and at the end of a word files too. It follows no symbolic
 * link.
 */
async function atAnyDepth(list: ListFolders, start: Found, isLast: boolean, isFolderWanted: boolean): Promise<Found[]> {
  const taken = ['']
  for (let level = [''], read = 0; level.length > 0;) {
    if ((read += level.length) > MAX_FOLDERS)
      throw new ShellError('The shell would search too many folders to show here.')
    const listings = await list(level.map((folder) => start.text + folder))
    const below = level.flatMap((folder, at) =>
      listings[at]!.filter((each) => !isHidden(each)).map(({ name, kind }) => ({ path: folder + name, kind })),
    )
    for (const { path, kind } of below) {
      if (isLast) taken.push(path)
      else if (kind === 'folder' || (kind === 'link' && isFolderWanted)) taken.push(`${path}/`)
    }
    level = below.filter(({ kind }) => kind === 'folder').map(({ path }) => `${path}/`)
  }
  return taken.map((text) => extended(start, { kind: 'wildcard', text, by: isLast ? '**' : '**/' }))
}

async function step(list: ListFolders, folders: Found[], segment: string, isLast: boolean): Promise<Found[]> {
  const slash = plain(isLast ? '' : '/')
  const name = unquote(segment)
  if (name === '..' || (name === '' && !isLast && folders.some(({ text }) => text === ''))) {
    throw new ShellError('Wildcards in a path with .. or from / are not followed here.')
  }
  if (name === '' || name === '.') return folders.map((folder) => extended(folder, plain(name), slash))
  const tokens = shellTokens(segment)
  const listings = await list(limited(folders, MAX_FOLDERS).map(({ text }) => text))
  return folders.flatMap((folder, at) =>
    listings[at]!.flatMap((entry) => {
      const isCandidate = (isLast || entry.kind !== 'file') && (!isHidden(entry) || name.startsWith('.'))
      const parts = isCandidate && trace(tokens, entry.name)
      return parts ? [extended(folder, ...parts, slash)] : []
    }),
  )
}

/**
 * Expands a word's wildcards as bash does, with its default options in a UTF-8 locale, and with `globstar` if that is
 * set.
 */
export async function expandWord(list: ListFolders, word: string, globstar: boolean): Promise<Argument[]> {
  const unchanged = [{ text: unquote(word), parts: null }]
  const isDeep = (segment: string | undefined) => globstar && segment === '**'
  const segments = withoutEmptyQuotes(word)
    .split('/')
    .filter((segment, at, all) => !(isDeep(segment) && isDeep(all[at + 1])))
  if (segments.flatMap(shellTokens).every(({ wildcard }) => wildcard === null)) return unchanged

  let found: Found[] = [{ text: '', parts: [] }]
  for (const [at, segment] of segments.entries()) {
    const [starts, isLast] = [found, at === segments.length - 1]
    found = isDeep(segment) ? [] : await step(list, starts, segment, isLast)
    for (const start of isDeep(segment) ? starts : []) {
      found = limited(found.concat(await atAnyDepth(list, start, isLast, segments[at + 1] === '')), MAX_WORDS)
    }
  }
  const words = limited(found, MAX_WORDS)
    .filter(({ text }) => text !== '')
    .map(({ text, parts }) => ({ text, parts: joined(parts), bytes: toBytes(text) }))
    .sort((a, b) => compareBytes(a.bytes, b.bytes))
  return words.length > 0 ? words.map(({ text, parts }) => ({ text, parts })) : unchanged
}
