// Reads the refs that are files below `refs/`. Reading 20,000 takes half a second, so among many only those are read
// again that have changed. Git replaces a ref by renaming a file, which the stamp of its folder shows. Names are bytes.
import { createHash } from 'node:crypto'
import { lstatSync, readFileSync, readlinkSync, statSync, type BigIntStats, type Dirent } from 'node:fs'
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises'
import * as z from 'zod'
import { toBytes } from '../../../../shared/util/bytes'
import { Queue } from '../../../../shared/util/queue'
import { hasFineTimes, hasSettled, stampOf, tickOf } from '../../../fs/file-stamp'
import { listFolder, native, orNull, readBytes } from '../../../fs/sync'

/** Up to this many are all read each time, which also finds a file that a program other than Git wrote in place. */
const MAX_ALWAYS_READ = 300
const FILES_PER_TURN = 500
const REPOSITORIES_KEPT = 8

const folderSchema = z.object({
  /** Null if the folder had only just changed. */
  stamp: z.string().nullable(),
  inode: z.string(),
  /** A file whose `ctime` is before this has the value in `lines`. */
  knownUntil: z.number(),
  subfolders: z.array(z.string()),
  /** "<full name> <content>" for each file. */
  lines: z.string(),
  count: z.number(),
})
const savedSchema = z.array(z.tuple([z.string(), folderSchema]))
type Folder = z.infer<typeof folderSchema>

export interface LooseListing {
  /** Each file's first line: an id, `ref: <name>`, or anything if the ref is broken. */
  refs: () => ReadonlyMap<string, string>
  /** Changes when `refs` does. */
  digest: string
}

function parseLines(lines: string, refs = new Map<string, string>()): Map<string, string> {
  for (const line of lines.split('\n')) {
    const space = line.indexOf(' ')
    if (space > 0) refs.set(line.slice(0, space), line.slice(space + 1))
  }
  return refs
}

/** Git skips a file whose name is not allowed in a ref, such as a lock or `.DS_Store`. */
const NOT_A_NAME = /^\.|\.lock$|\.\.|@\{|[\0- \x7f~^:?*[\\]/

function readValue(path: string, entry: Dirent): string | null {
  // With core.preferSymlinkRefs, a symbolic ref is a symlink.
  const target = entry.isSymbolicLink() ? orNull(() => readlinkSync(native(path), 'latin1')) : null
  if (target?.startsWith('refs/')) return `ref: ${target}`
  if (!entry.isFile() && !orNull(() => statSync(native(path)))?.isFile()) return null
  // As UTF-8, Node reads a file in one call, in half the time. That is right unless it holds a name that is not ASCII.
  const text = orNull(() => readFileSync(native(path), 'utf8'))
  return (text && /[^\0-\x7f]/.test(text) ? readBytes(path) : text)?.split('\n', 1)[0] ?? null
}

const statFolder = (path: string) => orNull(() => statSync(native(path), { bigint: true, throwIfNoEntry: false }))

async function readFolder(root: string, name: string, stats: BigIntStats, before?: Folder): Promise<Folder> {
  const stamp = hasSettled(stats, Date.now()) ? stampOf(stats) : null
  const known = parseLines(before?.inode === String(stats.ino) ? before.lines : '')
  const [subfolders, lines]: [string[], string[]] = [[], []]
  let knownUntil = Number(stats.ctimeMs) - tickOf(stats)
  for (const [at, entry] of listFolder(`${root}/${name}`).entries()) {
    if (at % FILES_PER_TURN === FILES_PER_TURN - 1) await nextTurn()
    const [ref, path] = [`${name}/${entry.name}`, `${root}/${name}/${entry.name}`]
    const changedAt = () => orNull(() => lstatSync(native(path), { throwIfNoEntry: false }))?.ctimeMs ?? Infinity
    // A lock becomes the ref, and not every file system counts that rename as a change of the file.
    if (entry.name.endsWith('.lock')) knownUntil = Math.min(knownUntil, changedAt())
    if (NOT_A_NAME.test(entry.name)) continue
    if (entry.isDirectory() || (entry.isSymbolicLink() && statFolder(path)?.isDirectory())) subfolders.push(ref)
    else {
      const isKnown = entry.isFile() && known.has(ref) && changedAt() < before!.knownUntil
      const value = isKnown ? known.get(ref)! : readValue(path, entry)
      if (value !== null) lines.push(`${ref} ${value}\n`)
    }
  }
  return { stamp, inode: String(stats.ino), knownUntil, subfolders, lines: lines.join(''), count: lines.length }
}

function listingOf(folders: Folder[]): LooseListing {
  const hash = createHash('sha1')
  for (const { lines } of folders) hash.update(lines, 'latin1')
  let refs: Map<string, string> | undefined
  return {
    digest: hash.digest('hex'),
    refs: () => (refs ??= folders.reduce((all, { lines }) => parseLines(lines, all), new Map<string, string>())),
  }
}

function parseSaved(text: string | null): Map<string, Folder> {
  try {
    return new Map(savedSchema.parse(JSON.parse(text ?? '[]')))
  } catch {
    // The refs themselves are read instead.
    return new Map()
  }
}

class LooseRefs {
  private readonly queue = new Queue()
  /** Empty while there are few refs. Null before the first read. */
  private folders: Map<string, Folder> | null = null
  private listing: LooseListing | null = null
  private isSaved = true

  constructor(private readonly root: string) {}

  read(savedAt: string): Promise<LooseListing> {
    return this.queue.add(async () => {
      const before = this.folders ?? parseSaved(readBytes(toBytes(savedAt)))
      const found = new Map<string, Folder>()
      const names = ['refs']
      for (const name of names) {
        const folder = await this.readIfChanged(name, before.get(name))
        if (folder) found.set(name, folder)
        names.push(...(folder?.subfolders ?? []))
      }
      const isSame = found.size === before.size && [...found].every(([name, folder]) => folder === before.get(name))
      const areMany = [...found.values()].reduce((sum, { count }) => sum + count, 0) > MAX_ALWAYS_READ
      this.folders = areMany ? found : new Map()
      this.isSaved = !areMany || (this.isSaved && isSame)
      const listing = isSame && this.listing ? this.listing : listingOf([...found.values()])
      return (this.listing = listing.digest === this.listing?.digest ? this.listing : listing)
    })
  }

  /** What a later process needs to skip the folders that stay as they are. Null if it has that already. */
  takeUnsaved(): string | null {
    const text = this.isSaved ? null : JSON.stringify([...this.folders!])
    this.isSaved = true
    return text
  }

  private async readIfChanged(name: string, before?: Folder): Promise<Folder | null> {
    const path = `${this.root}/${name}`
    let stats = statFolder(path)
    if (stats && before?.stamp === stampOf(stats)) return before
    // Waiting one tick is far quicker than checking a full folder again at the next read.
    if (stats && (before?.count ?? 0) > MAX_ALWAYS_READ && hasFineTimes(stats) && !hasSettled(stats, Date.now())) {
      await delay(tickOf(stats) + 1)
      stats = statFolder(path)
    }
    return stats?.isDirectory() ? readFolder(this.root, name, stats, before) : null
  }
}

const readers = new Map<string, LooseRefs>()

/** The reader for the folder that holds `refs/`. */
export function looseRefsIn(folder: string): LooseRefs {
  const reader = readers.get(folder) ?? new LooseRefs(toBytes(folder))
  readers.delete(folder)
  readers.set(folder, reader)
  if (readers.size > REPOSITORIES_KEPT) readers.delete(readers.keys().next().value!)
  return reader
}
