import { asBytes, displayPath, hasInvisibles, toBytes, toText, type Bytes } from '../util/bytes'
import { baseName } from '../util/paths'
import { extensionsIn } from './extensions'
import { escapeWildcards } from './literal'
import { WILDCARD_CHARACTER } from './parse'
import type { PathTable } from './path-table'

export interface Completion {
  kind: 'magic' | 'folder' | 'file' | 'extension'
  label: string
  detail?: string
  /** Replaces the whole element or name. */
  text: string
}

const MAX_COMPLETIONS = 50

const MAGIC_HELP = {
  glob: '* stops at a slash, and ** spans folders',
  exclude: 'leave these files out',
  icase: 'ignore letter case',
  literal: 'no wildcards',
  top: 'start from the repository root',
  'attr:': 'files with an attribute',
}

function completeMagic(typed: string): Completion[] {
  const opened = typed === ':' ? ':(' : typed
  const start = Math.max(2, opened.lastIndexOf(',') + 1)
  const earlier = opened.slice(2, start).split(',')
  return Object.entries(MAGIC_HELP)
    .filter(([word]) => word.startsWith(opened.slice(start)) && !earlier.includes(word))
    .map(([word, detail]) => {
      const text = opened.slice(0, start) + word + (word.endsWith(':') ? '' : ')')
      return { kind: 'magic', label: word, detail, text }
    })
}

function pathsStartingLike(table: PathTable, typed: Bytes): Bytes[] {
  const folder = asBytes(typed.slice(0, typed.lastIndexOf('/') + 1))
  const wanted = typed.toLowerCase()
  const paths: Bytes[] = []
  for (const child of table.children(folder)) {
    if (child.toLowerCase().startsWith(wanted) && paths.push(child) === MAX_COMPLETIONS) break
  }
  return paths
}

function pathCompletion(path: Bytes, text: string): Completion {
  return { kind: path.endsWith('/') ? 'folder' : 'file', label: displayPath(baseName(path)), text }
}

/** A text field cannot hold a newline or a stray byte, so each becomes a wildcard. */
function typeablePattern(path: Bytes): string {
  const spell = (character: string) => (hasInvisibles(character) ? '?'.repeat(toBytes(character).length) : character)
  return Array.from(escapeWildcards(toText(path)), spell).join('')
}

export function completeName(table: PathTable, typed: string): Completion[] {
  return pathsStartingLike(table, toBytes(typed))
    .map((path) => pathCompletion(path, toText(path)))
    .filter(({ text }) => text !== typed)
}

function completeBody(table: PathTable, magic: string, body: string): Completion[] {
  const typedExtension = /\*(\.[\w+-]*)$/.exec(body)?.[1]
  if (typedExtension !== undefined) {
    const stem = magic + body.slice(0, -typedExtension.length)
    return extensionsIn(table)
      .filter((extension) => extension.startsWith(typedExtension))
      .slice(0, MAX_COMPLETIONS)
      .map((extension) => ({
        kind: 'extension',
        label: `*${displayPath(extension)}`,
        text: stem + typeablePattern(extension),
      }))
  }
  if (magic.includes('literal')) return completeName(table, body).map((name) => ({ ...name, text: magic + name.text }))
  if (WILDCARD_CHARACTER.test(body.replace(/\\./g, ''))) return []
  return pathsStartingLike(table, toBytes(body.replace(/\\(.)/g, '$1'))).map((path) => {
    const pattern = typeablePattern(path)
    // Escapes make the element a wildcard pattern, and a pattern that matches a folder does not match the files in it.
    const below = path.endsWith('/') && WILDCARD_CHARACTER.test(pattern) ? '**' : ''
    const stars = magic.includes('glob') ? below : below.slice(1)
    return pathCompletion(path, (magic === '' && path.startsWith(':') ? './' : magic) + pattern + stars)
  })
}

/** What could finish an element that is being typed at the top of the repository. */
export function completeElement(table: PathTable, typed: string): Completion[] {
  if (typed === ':' || /^:\([^)]*$/.test(typed)) return completeMagic(typed)
  const magic = /^:(\([^)]*\)|[/!^]*:?)/.exec(typed)?.[0] ?? ''
  const completions = completeBody(table, magic, typed.slice(magic.length))
  return completions.some(({ text }) => text === typed) ? [] : completions
}
