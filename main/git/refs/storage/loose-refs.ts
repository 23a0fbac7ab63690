// Reads the refs that are files below `refs/`. Reading 20,000 takes half a second, so among many only those are read
// again that have changed. Git replaces a ref by renaming a file, which the stamp of its folder shows.
import { createHash } from 'node:crypto'
import { lstatSync, readFileSync, readlinkSync, statSync, type BigIntStats, type Dirent } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import * as z from 'zod'
import { asBytes, toBytes, toText } from '../../../../shared/util/bytes'
import { Queue } from '../../../../shared/util/queue'
import { RefList, type Ref } from '../../../formats/ref-list'
import { nativeIn } from '../../../fs/buffers'
import { hasFineTimes, hasSettled, stampOf, tickOf } from '../../../fs/file-stamp'
import { mapInTurns } from '../../../fs/in-turns'
import { listFolder, lstat, native, orNull, readBytes } from '../../../fs/sync'

/** Up to this many are all read each time, which also finds a file that a program other than Git wrote in place. */
const MAX_ALWAYS_READ = 300
const REPOSITORIES_KEPT = 8

const folderSchema = z.object({
  /** Null if the folder had only just changed. */
  stamp: z.string().nullable(),
  inode: z.string(),
  /** A file whose `ctime` is before this has the value in `lines`. */
  knownUntil: z.number(),
  subfolders: z.array(z.string()),
  /** The text of a `RefList`. */
  lines: z.string().refine((text) => text === '' || text.endsWith('\n')),
  count: z.number(),
})
const savedSchema = z.object({ version: z.literal(1), folders: z.array(z.tuple([z.string(), folderSchema])) })
type Folder = z.infer<typeof folderSchema>

/** The value of a file that holds neither an id nor a ref. */
export const BROKEN = '!'

export interface LooseListing {
  refs: RefList
  count: number
  /** Changes when `refs` does. */
  digest: string
}

/** Git skips a file whose name is not allowed in a ref, such as a lock or `.DS_Store`. */
const NOT_A_NAME = /^\.|\.lock$|\.\.|@\{|[\0- \x7f~^:?*[\\]/

const NOT_ASCII = /[^\0-\x7f]/

/** `path` is bytes. Null if it is no file. */
function readValue(path: string, entry: Dirent): string | null {
  // With core.preferSymlinkRefs, a symbolic ref is a symlink.
  const link = entry.isSymbolicLink() ? orNull(() => readlinkSync(native(path), 'latin1')) : null
  if (link?.startsWith('refs/') && !/[\0- ]/.test(link)) return toText(asBytes(link))
  if (!entry.isFile() && !orNull(() => statSync(native(path)))?.isFile()) return null
  // As UTF-8, Node reads a file in one call, in half the time.
  const text = orNull(() => readFileSync(native(path), 'utf8'))
  if (text === null) return null
  const oid = /^([0-9a-f]{64}|[0-9a-f]{40})(?![^\0- ])/i.exec(text)?.[1]
  if (oid) return oid.toLowerCase()
  return /^ref:\s*(refs\/[^\0- ]+)/.exec(toText(asBytes(readBytes(path) ?? '')))?.[1] ?? BROKEN
}

const statFolder = (path: string) => orNull(() => statSync(native(path), { bigint: true, throwIfNoEntry: false }))

const MAY_BE_MISSING = { throwIfNoEntry: false }

const changeTimeOf = (path: string | Buffer) => lstatSync(path, MAY_BE_MISSING)?.ctimeMs ?? Infinity

/** `root` and `name` are bytes. The loop is kept lean, as it may run for tens of thousands of files. */
async function readFolder(root: string, name: string, stats: BigIntStats, before?: Folder): Promise<Folder> {
  const stamp = hasSettled(stats, Date.now()) ? stampOf(stats) : null
  const earlier = before?.inode === String(stats.ino) ? before : undefined
  const [folder, subfolders] = [`${root}/${name}/`, [] as string[]]
  const [unchanged, unread]: [Dirent[], Dirent[]] = [[], []]
  let knownUntil = Number(stats.ctimeMs) - tickOf(stats)
  const pathOf = nativeIn(folder)
  await mapInTurns(listFolder(folder), (entry) => {
    if (NOT_A_NAME.test(entry.name)) {
      // A lock becomes the ref, and not every file system counts that rename as a change of the file.
      if (entry.name.endsWith('.lock')) knownUntil = Math.min(knownUntil, changeTimeOf(pathOf(entry.name)))
    } else if (earlier && entry.isFile() && changeTimeOf(pathOf(entry.name)) < earlier.knownUntil) unchanged.push(entry)
    else if (entry.isDirectory() || (entry.isSymbolicLink() && statFolder(folder + entry.name)?.isDirectory()))
      subfolders.push(`${name}/${entry.name}`)
    else unread.push(entry)
  })

  const refOf = (entry: Dirent) => toText(asBytes(`${name}/${entry.name}`))
  const kept = keepOnly(new RefList(earlier?.lines ?? '').without(unread.map(refOf)), unchanged, refOf)
  const read: Ref[] = []
  await mapInTurns([...unread, ...kept.lacking], (entry) => {
    const value = readValue(folder + entry.name, entry)
    if (value !== null) read.push([refOf(entry), value])
  })
  const lines = kept.refs.under(RefList.of(read)).text
  return { stamp, inode: String(stats.ino), knownUntil, subfolders, lines, count: unchanged.length + unread.length }
}

/** The refs that have one of these files, and the files that have no ref. Both are usually in the same order. */
function keepOnly(refs: RefList, files: Dirent[], refOf: (file: Dirent) => string) {
  const unmatched = new Set<string>()
  let next = 0
  refs.forEach((_, ref) => {
    const file = files[next]?.name
    if (file !== undefined && ref.endsWith(file) && ref[ref.length - file.length - 1] === '/' && !NOT_ASCII.test(file))
      next++
    else unmatched.add(ref)
  })
  const lacking = files.slice(next).filter((file) => !unmatched.delete(refOf(file)))
  return { refs: refs.without([...unmatched]), lacking }
}

/** The refs in a folder and below it. */
function refsFrom(name: string, folders: ReadonlyMap<string, Folder>): RefList {
  const { lines = '', subfolders = [] } = folders.get(name) ?? {}
  const keyOf = (subfolder: string) => `${toText(asBytes(subfolder))}/`
  const inOrder = subfolders.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
  return new RefList(lines).under(new RefList(inOrder.map((each) => refsFrom(each, folders).text).join('')))
}

function listingOf(folders: ReadonlyMap<string, Folder>): LooseListing {
  const refs = refsFrom('refs', folders)
  const count = [...folders.values()].reduce((sum, { count }) => sum + count, 0)
  return { refs, count, digest: createHash('sha1').update(toBytes(refs.text), 'latin1').digest('hex') }
}

function readSaved(path: string): Map<string, Folder> {
  try {
    return new Map(
      lstat(toBytes(path))?.isFile() ? savedSchema.parse(JSON.parse(readFileSync(path, 'utf8'))).folders : [],
    )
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
      const before = this.folders ?? readSaved(savedAt)
      const found = new Map<string, Folder>()
      const names = ['refs']
      for (const name of names) {
        const folder = await this.readIfChanged(name, before.get(name))
        if (folder) found.set(name, folder)
        names.push(...(folder?.subfolders ?? []))
      }
      const isSame =
        found.size > 0 &&
        found.size === before.size &&
        [...found].every(([name, folder]) => folder === before.get(name))
      this.listing = isSame && this.listing ? this.listing : listingOf(found)
      const areMany = this.listing.count > MAX_ALWAYS_READ
      this.folders = areMany ? found : new Map()
      this.isSaved = !areMany || (this.isSaved && isSame)
      return this.listing
    })
  }

  /** What a later process needs to skip the folders that stay as they are. Null if it has that already. */
  takeUnsaved(): string | null {
    const text = this.isSaved ? null : JSON.stringify({ version: 1, folders: [...this.folders!] })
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
