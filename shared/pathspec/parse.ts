import { asBytes, toBytes, type Bytes } from '../util/bytes'
import { MAX_PATHSPEC_LENGTH, overLimit } from '../util/limits'
import { PathspecError } from './error'
import { parseMagic, type WrittenElement } from './magic'
import { resolvePath } from './normalize'

export const GLOBAL_MODES = ['literal', 'glob', 'noglob', 'icase'] as const
/** Git's `--literal-pathspecs` and its three siblings. */
export type GlobalMode = (typeof GLOBAL_MODES)[number]

export interface PathspecContext {
  /** The current folder from the root, with its trailing slash; empty at the top. */
  folder: Bytes
  /** The absolute paths of the repository root. */
  roots: readonly Bytes[]
  modes: readonly GlobalMode[]
  /** What a pathspec of only exclusions starts from: the current folder in `ls-files`, the whole tree in `add`. */
  exclusionsFrom: 'folder' | 'top'
}

export interface Element {
  text: string
  written: WrittenElement
  literal: boolean
  glob: boolean
  icase: boolean
  exclude: boolean
  /** From the repository root. */
  pattern: Bytes
  /** The length of the part that came from the current folder. */
  folderLength: number
  /** The length of the part before the first wildcard. */
  headLength: number
}

export interface Pathspec {
  elements: Element[]
  /** The element that Git assumes when no element includes anything. */
  implied: Element | null
  context: PathspecContext
}

export const AT_TOP: PathspecContext = { folder: asBytes(''), roots: [], modes: [], exclusionsFrom: 'top' }

export const WILDCARD_CHARACTER = /[*?[\\]/

export const hasWildcards = (element: Element): boolean => element.headLength < element.pattern.length

export const headOf = (element: Element): Bytes => asBytes(element.pattern.slice(0, element.headLength))

function checkModes(modes: readonly GlobalMode[]): void {
  const reject = (a: GlobalMode, b: GlobalMode) => {
    if (modes.includes(a) && modes.includes(b)) {
      throw new PathspecError(`--${a}-pathspecs and --${b}-pathspecs cannot be used together`, '', 0)
    }
  }
  reject('glob', 'noglob')
  reject('literal', 'glob')
  reject('literal', 'icase')
}

export function parseElement(text: string, { folder, roots, modes }: PathspecContext): Element {
  if (text === '') throw new PathspecError("An empty string is not a pathspec; use '.' for everything", text, 0)
  if (text.length > MAX_PATHSPEC_LENGTH)
    throw new PathspecError(
      `The pathspec '${text.slice(0, 40)}…' is ${overLimit(MAX_PATHSPEC_LENGTH, 'characters')}`,
      '',
      0,
    )
  if (text.includes('\0')) throw new PathspecError('A pathspec cannot hold a NUL byte', text, text.indexOf('\0'))

  const written = modes.includes('literal') ? { words: [], attributes: [], body: text } : parseMagic(text)
  const has = (word: string) => written.words.includes(word)
  if (has('literal') && has('glob')) {
    const position = Math.max(text.indexOf('literal'), text.indexOf('glob'))
    throw new PathspecError("'literal' and 'glob' cannot be used together", text, position)
  }
  const literal = has('literal') || modes.includes('literal') || (modes.includes('noglob') && !has('glob'))

  const body = toBytes(written.body)
  // Git takes what follows `top` as it stands, without resolving `.` or `..`.
  const resolved = has('top') ? { path: body, folderLength: 0 } : resolvePath(body, folder, roots)
  if (!resolved) throw new PathspecError('The path is outside the repository', text, text.length - written.body.length)

  const { path: pattern, folderLength } = resolved
  const firstWildcard = literal ? -1 : pattern.search(WILDCARD_CHARACTER)
  return {
    text,
    written,
    literal,
    glob: has('glob') || (modes.includes('glob') && !literal),
    icase: has('icase') || modes.includes('icase'),
    exclude: has('exclude'),
    pattern,
    folderLength,
    headLength: firstWildcard < 0 ? pattern.length : Math.max(firstWildcard, folderLength),
  }
}

/** Throws a PathspecError for anything that Git would reject. */
export function parsePathspec(texts: readonly string[], context: PathspecContext): Pathspec {
  if (texts.length > 0) checkModes(context.modes)
  const elements = texts.map((text) => parseElement(text, context))
  if (elements.some((element) => !element.exclude)) return { elements, implied: null, context }
  const folder = context.exclusionsFrom === 'folder' ? context.folder : AT_TOP.folder
  return { elements, implied: parseElement('.', { ...context, folder, modes: ['literal'] }), context }
}
