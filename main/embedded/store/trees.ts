import { MODE, sameEntry, type Entry } from '../../../shared/model/entry'
import { bufferOf } from '../../fs/buffers'
import { Cache } from './cache'
import { EMPTY_TREE } from './objects'
import type { Repo } from './repo'

export const FOLDER = '40000'

/** Every file of a tree by its path, in the order of the index. */
export type Files = ReadonlyMap<string, Entry>

export interface Difference {
  path: string
  from: Entry | undefined
  to: Entry | undefined
}

const trees = new Cache<Files>(20_000)
const flattened = new Cache<Files>(6)

/** Old tools wrote other permissions, which Git reads as the usual ones. */
function usualMode(mode: string): string {
  if (!mode.startsWith('10')) return mode.replace(/^0+/, '')
  return parseInt(mode, 8) & 0o100 ? MODE.executable : MODE.file
}

/** The entries of one tree, without descending. A folder's name ends with a slash, which is also how Git sorts it. */
export async function readLevel(repo: Repo, oid: string): Promise<Files> {
  const known = trees.get(oid)
  if (known) return known
  const data = await repo.objects.read(oid, 'tree')
  const level = new Map<string, Entry>()
  for (let at = 0; at < data.length;) {
    const [space, end] = [data.indexOf(' ', at), data.indexOf(0, at)]
    if (space < 0 || end < space) throw new Error(`The tree ${oid} is damaged.`)
    const mode = usualMode(data.toString('latin1', at, space))
    const name = data.toString('latin1', space + 1, end)
    level.set(mode === FOLDER ? `${name}/` : name, { mode, oid: data.toString('hex', end + 1, (at = end + 21)) })
  }
  return trees.keep(oid, level)
}

export async function filesOf(repo: Repo, tree: string): Promise<Files> {
  const known = flattened.get(tree)
  if (known) return known
  const files = new Map<string, Entry>()
  const enter = async (oid: string, folder: string) => {
    for (const [name, entry] of await readLevel(repo, oid)) {
      if (entry.mode === FOLDER) await enter(entry.oid, folder + name)
      else files.set(folder + name, entry)
    }
  }
  await enter(tree, '')
  return flattened.keep(tree, files)
}

export async function entryIn(repo: Repo, tree: string, path: string): Promise<Entry | undefined> {
  let entry: Entry | undefined = { mode: FOLDER, oid: tree }
  for (const name of path.split('/').filter(Boolean)) {
    const level: Files | null = entry?.mode === FOLDER ? await readLevel(repo, entry.oid) : null
    entry = level?.get(name) ?? level?.get(`${name}/`)
  }
  return entry
}

/** Reads only the subtrees that differ. */
export async function diffTrees(repo: Repo, a = EMPTY_TREE, b = EMPTY_TREE, folder = ''): Promise<Difference[]> {
  if (a === b) return []
  const [before, after] = [await readLevel(repo, a), await readLevel(repo, b)]
  let differences: Difference[] = []
  for (const { path, from, to } of diffFiles(before, after)) {
    if (!path.endsWith('/')) differences.push({ path: folder + path, from, to })
    else differences = differences.concat(await diffTrees(repo, from?.oid, to?.oid, folder + path))
  }
  return differences
}

export function diffFiles(before: Files, after: Files): Difference[] {
  const paths: string[] = []
  for (const [path, entry] of before) if (!sameEntry(entry, after.get(path))) paths.push(path)
  for (const path of after.keys()) if (!before.has(path)) paths.push(path)
  return paths.sort().map((path) => ({ path, from: before.get(path), to: after.get(path) }))
}

export async function writeTree(repo: Repo, files: Files): Promise<string> {
  const paths = [...files.keys()].sort()
  let next = 0
  const write = async (folder: string): Promise<string> => {
    const records: Buffer[] = []
    while (paths[next]?.startsWith(folder)) {
      const [name = '', below] = paths[next]!.slice(folder.length).split('/', 2)
      if (below !== undefined && files.has(folder + name)) throw new Error(`${folder}${name} is a file and a folder.`)
      const entry =
        below === undefined ? files.get(paths[next++]!)! : { mode: FOLDER, oid: await write(`${folder}${name}/`) }
      records.push(bufferOf(`${entry.mode} ${name}\0`), Buffer.from(entry.oid, 'hex'))
    }
    return repo.objects.write('tree', Buffer.concat(records))
  }
  return write('')
}

const kindOf = ({ mode }: Pick<Entry, 'mode'>) => mode.slice(0, 2)

export const isSameKind = (a: Pick<Entry, 'mode'>, b: Pick<Entry, 'mode'>): boolean => kindOf(a) === kindOf(b)

export const isRegular = (entry: Pick<Entry, 'mode'> | undefined): boolean => entry?.mode.startsWith('10') === true

export const letterOf = ({ from, to }: Omit<Difference, 'path'>): 'A' | 'D' | 'M' | 'T' =>
  !from ? 'A' : !to ? 'D' : isSameKind(from, to) ? 'M' : 'T'
