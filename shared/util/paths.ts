import { asBytes, type Bytes } from './bytes'

/** The parent folder with its trailing slash. Empty at the top. */
export const folderOf = (path: Bytes): Bytes => asBytes(path.slice(0, path.lastIndexOf('/', path.length - 2) + 1))

export const baseName = (path: Bytes): Bytes => asBytes(path.slice(folderOf(path).length))

export const withoutTrailingSlash = (path: Bytes): Bytes => (path.endsWith('/') ? asBytes(path.slice(0, -1)) : path)

/** The extension with its dot. Empty for a name such as `.gitignore`. */
export function extensionOf(path: Bytes): Bytes {
  const dot = path.lastIndexOf('.')
  return asBytes(dot > path.lastIndexOf('/') + 1 ? path.slice(dot) : '')
}

/** `a` and `a/b` for `a/b/c`. */
export function ancestorsOf(path: Bytes): Bytes[] {
  const ancestors: Bytes[] = []
  for (let slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
    ancestors.push(asBytes(path.slice(0, slash)))
  }
  return ancestors
}

/** How `path` is written from `folder`. Both start at the repository root, and `folder` ends with its slash. */
export function relativeTo(folder: Bytes, path: Bytes): Bytes {
  let upwards = ''
  let base = folder
  for (; !path.startsWith(base); base = folderOf(base)) upwards += '../'
  return asBytes(upwards + path.slice(base.length) || '.')
}

export const areSamePaths = (a: readonly Bytes[], b: readonly Bytes[]): boolean =>
  a.length === b.length && a.every((path, at) => path === b[at])
