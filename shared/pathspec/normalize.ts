import { asBytes, type Bytes } from '../util/bytes'

interface ResolvedPath {
  /** From the repository root, without `.`, `..` or doubled slashes. A trailing slash is kept. */
  path: Bytes
  /** The length of the part that came from the current folder. That part is never a pattern and never case-folded. */
  folderLength: number
}

const WINDOWS_ROOT = /^([a-z]:[/\\]|\\\\)/i

const NEEDS_COLLAPSING = /^[./]|\/[./]/

function collapse(folder: string, relative: string): ResolvedPath | null {
  if (!NEEDS_COLLAPSING.test(relative)) return { path: asBytes(folder + relative), folderLength: folder.length }
  let path = folder
  let folderLength = folder.length
  const segments = relative.split('/')
  for (const [position, segment] of segments.entries()) {
    if (segment === '..') {
      if (path === '') return null
      path = path.slice(0, path.lastIndexOf('/', path.length - 2) + 1)
      folderLength = Math.min(folderLength, path.length)
    } else if (segment !== '' && segment !== '.') {
      path += position < segments.length - 1 ? `${segment}/` : segment
    }
  }
  return { path: asBytes(path), folderLength }
}

/** Null if the path leaves the repository. `roots` are the absolute paths under which it is known. */
export function resolvePath(given: Bytes, folder: Bytes, roots: readonly Bytes[]): ResolvedPath | null {
  const isWindows = WINDOWS_ROOT.test(roots[0] ?? '')
  // On Windows a backslash separates folders, and escapes nothing.
  const written = isWindows ? given.replaceAll('\\', '/') : given
  if (!written.startsWith('/') && !(isWindows && /^[a-z]:\//i.test(written))) return collapse(folder, written)
  const absolute = collapse('', written)?.path
  if (absolute === undefined) return null
  for (const root of roots) {
    const base = collapse('', `${isWindows ? root.replaceAll('\\', '/') : root}/`)!.path
    const start = `${absolute}/`.slice(0, base.length)
    const isInside = isWindows ? start.toLowerCase() === base.toLowerCase() : start === base
    if (isInside) return { path: asBytes(absolute.slice(base.length)), folderLength: 0 }
  }
  return null
}
