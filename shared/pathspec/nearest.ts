import { distance } from 'fastest-levenshtein'
import { asBytes, type Bytes } from '../util/bytes'
import { baseName, withoutTrailingSlash } from '../util/paths'
import { resolvePath } from './normalize'
import type { PathspecContext } from './parse'
import type { PathTable } from './path-table'

const sortedLetters = (text: string) => [...text].sort().join('')

/** Edit distance, in which letter case and two swapped letters count for less than other typos. */
function typoDistance(typed: string, real: string): number {
  const edits = distance(typed.toLowerCase(), real.toLowerCase())
  if (edits === 0) return typed === real ? 0 : 0.5
  if (edits === 2 && sortedLetters(typed) === sortedLetters(real)) return 1
  // Of two equally near names, `readme*txt` more likely meant the one with punctuation there.
  const withoutPunctuation = (text: string) => text.replace(/[^\w\x80-\xff]/g, '')
  return edits <= 2 && withoutPunctuation(typed) === withoutPunctuation(real) ? edits - 0.25 : edits
}

/** The candidate that `typed` is most likely a typo of, if any is close enough. */
export function nearestOf<T extends string>(typed: string, candidates: Iterable<T>): T | null {
  let nearest: T | null = null
  let least = typed.length <= 4 ? 1.01 : typed.length <= 12 ? 2.01 : 3.01
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > least) continue
    const score = typoDistance(typed, candidate)
    if (score < least) [nearest, least] = [candidate, score]
  }
  return nearest
}

/** Corrects typos in a path one segment at a time, so that only the folders along it are searched. */
export function correctPath(table: PathTable, typed: Bytes): Bytes | null {
  const segments = withoutTrailingSlash(typed).split('/')
  let path = asBytes('')
  for (const [position, segment] of segments.entries()) {
    const isLast = position === segments.length - 1 && !typed.endsWith('/')
    const children = [...table.children(path)].filter((child) => isLast || child.endsWith('/'))
    const names = children.map((child) => withoutTrailingSlash(baseName(child)))
    const name = nearestOf(segment, names)
    if (name === null) return null
    path = asBytes(path + name + (isLast ? '' : '/'))
  }
  return path
}

/** The existing path that a name most likely means: a close match, or else a similar file name in another folder. */
export function nearestPath(table: PathTable, typed: Bytes): Bytes | null {
  const corrected = correctPath(table, asBytes(typed.trim().replaceAll('\\', '/')))
  if (corrected !== null) return corrected

  const wanted = baseName(typed)
  const pathsByName = new Map<Bytes, Bytes[]>()
  for (let position = 0; position < table.size; position++) {
    const path = table.at(position)
    const name = baseName(path)
    if (Math.abs(name.length - wanted.length) > 3) continue
    const paths = pathsByName.get(name)
    if (paths) paths.push(path)
    else pathsByName.set(name, [path])
  }
  const name = nearestOf(wanted, pathsByName.keys())
  if (name === null) return null
  return pathsByName.get(name)!.reduce((best, path) => (distance(typed, path) < distance(typed, best) ? path : best))
}

/**
 * Turns a typed or pasted name into a path from the root. Trims spaces and converts backslashes only if that finds a
 * file.
 */
export function tidyName(
  table: PathTable,
  name: Bytes,
  { folder, roots }: Pick<PathspecContext, 'folder' | 'roots'>,
): Bytes {
  const trimmed = name.replace(/^[ \t]+|[ \t]+$/g, '')
  const forms = [name, trimmed, trimmed.replaceAll('\\', '/')].map(
    (form) => resolvePath(asBytes(form), folder, roots)?.path,
  )
  return (
    forms.find((path) => path && (table.has(path) || table.hasBelow(withoutTrailingSlash(path)))) ?? (forms[0] || name)
  )
}
