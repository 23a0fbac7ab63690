// The disks of macOS and Windows ignore case: several paths can name one file, which keeps the spelling it was given.
import { readdir } from 'node:fs/promises'
import { asBytes, toText, type Bytes } from '../../shared/util/bytes'
import { baseName, folderOf, withoutTrailingSlash } from '../../shared/util/paths'
import { bytesOf } from './buffers'
import { mapLimited } from '../../shared/util/concurrency'
import { absolutePath, inspectPaths, type DiskEntry, type Inspector, type Root } from './inspect'

const composed = (path: Bytes): string => (/[\x80-\xff]/.test(path) ? toText(path).normalize() : path)

/** A key that is equal for paths that name the same file on such a disk, like `README` and `readme`. */
export const foldPath = (path: Bytes): string => composed(path).toLowerCase()

async function listNames(root: Root, folder: Bytes) {
  const names = (await readdir(absolutePath(root, folder), { encoding: 'buffer' }).catch(() => [])).map(bytesOf)
  // To Git, a name that differs only in how its accents are stored is the same name.
  return { exact: new Set(names.map(composed)), folded: new Map(names.map((name) => [foldPath(name), name])) }
}

/** Each path with the case that it has on disk. The parts that do not exist stay as they are. */
export function readSpellings(root: Root, paths: readonly Bytes[]): Promise<Bytes[]> {
  const listings = new Map<Bytes, ReturnType<typeof listNames>>()
  const spellings = new Map<Bytes, Promise<Bytes>>()
  const find = async (path: Bytes): Promise<Bytes> => {
    const [parent, name] = [withoutTrailingSlash(folderOf(path)), baseName(path)]
    const folder = asBytes(parent === '' ? '' : `${await spell(parent)}/`)
    if (!listings.has(folder)) listings.set(folder, listNames(root, folder))
    const { exact, folded } = await listings.get(folder)!
    const other = exact.has(composed(name)) ? undefined : folded.get(foldPath(name))
    return asBytes(folder + (other && (await inspectPaths(root, [path]))[0] ? other : name))
  }
  const spell = (path: Bytes) => spellings.get(path) ?? spellings.set(path, find(path)).get(path)!
  return mapLimited(paths, spell)
}

/** Like `inspectPaths`, but if several of the paths name one file, all but the spelling on disk count as missing. */
export async function inspectEachOnce(
  root: Root,
  paths: readonly Bytes[],
  inspector?: Inspector,
): Promise<(DiskEntry | null)[]> {
  const entries = await inspectPaths(root, paths, inspector)
  if (!entries.some(Boolean)) return entries
  const keys = paths.map((path, at) => (entries[at] ? foldPath(path) : path))
  const seen = new Set<string>()
  const repeated = new Set(keys.filter((key) => seen.size === seen.add(key).size))
  if (repeated.size === 0) return entries
  const ambiguous = [...paths.keys()].filter((at) => entries[at] && repeated.has(keys[at]!))
  const names = ambiguous.map((at) => paths[at]!)
  const listed = new Set(names)
  for (const [at, spelled] of (await readSpellings(root, names)).entries()) {
    if (spelled !== names[at] && listed.has(spelled)) entries[ambiguous[at]!] = null
  }
  return entries
}
