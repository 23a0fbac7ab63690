// The index, as commands edit it. isomorphic-git's own drops flags, extensions and any name that is not UTF-8.
import { lstatSync, readFileSync } from 'node:fs'
import type { Entry } from '../../../shared/model/entry'
import { asBytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import { STAT_BYTES, type StoredEntry } from '../../formats/index/entry'
import { DamagedIndexError, IndexReader, bufferSource } from '../../formats/index/reader'
import { RESOLVE_UNDO, parseResolveUndo } from '../../formats/index/resolve-undo'
import { encodeStatData, recordedMtime, wholeSeconds } from '../../formats/index/stat-data'
import { checksumOf, encodeIndex } from '../../formats/index/writer'
import { lstat, native } from '../../fs/sync'
import { Failure, unsupported } from '../call'
import { Cache } from './cache'

/** The built-in backend knows only SHA-1. */
const OID_BYTES = 20
const NO_STAT_DATA = Buffer.alloc(STAT_BYTES)
/** Extensions that are safe to drop, since Git rebuilds them. */
const REBUILT_BY_GIT = ['TREE', 'EOIE', 'IEOT']
const FEATURES: Record<string, string> = {
  link: 'is split (core.splitIndex)',
  sdir: 'is sparse (index.sparse)',
  UNTR: 'has an untracked cache, which would be lost',
  FSMN: 'has the marks of a file system monitor, which would be lost',
}

export type Staged = StoredEntry

export function staged({ mode, oid }: Entry, more: Partial<Staged> = {}): Staged {
  const flags = { skipWorktree: false, assumeUnchanged: false, intentToAdd: false }
  return { mode, oid, stage: 0, statData: NO_STAT_DATA, ...flags, ...more }
}

export const statDataOf = (path: string): Buffer => encodeStatData(lstatSync(native(path), { bigint: true }))

interface Contents {
  entries: Map<string, readonly Staged[]>
  /** The stages of conflicts that have been resolved. */
  resolved: Map<string, readonly Staged[]>
  /** Why this index cannot be rewritten without losing something. Null if it can. */
  obstacle: string | null
}

function resolvedIn(extension: Buffer): Contents['resolved'] {
  const conflicts = [...parseResolveUndo(extension, OID_BYTES)]
  return new Map(
    conflicts.map(([path, stages]) => [path, stages.map((entry) => staged(entry, { stage: entry.stage }))]),
  )
}

function parse(data: Buffer): Contents {
  const index = new IndexReader(bufferSource(data), OID_BYTES)
  if (index.version !== 2 && index.version !== 3) throw unsupported(`the index has format version ${index.version}`)
  const contents: Contents = { entries: new Map(), resolved: new Map(), obstacle: null }
  const entriesEnd = index.visitAll((view) => {
    const path = view.path()
    const entry = Object.assign(view.toEntry(), { statData: data.subarray(view.position, view.position + STAT_BYTES) })
    contents.entries.set(path, [...(contents.entries.get(path) ?? []), entry])
  })
  for (const { name, isRequired, position, size } of index.extensionsFrom(entriesEnd)) {
    const feature = `the index ${FEATURES[name] ?? `has the extension ${name}, which would be lost`}`
    if (isRequired) throw unsupported(feature)
    if (name === RESOLVE_UNDO) contents.resolved = resolvedIn(data.subarray(position, position + size))
    else if (!REBUILT_BY_GIT.includes(name)) contents.obstacle = feature
  }
  return contents
}

const parsed = new Cache<Contents>(4)

function load(path: string): Contents {
  const data = readFileSync(native(path))
  const checksum = checksumOf(data.subarray(0, -OID_BYTES), OID_BYTES).toString('hex')
  try {
    // With index.skipHash, the checksum is zeros.
    if (![checksum, '00'.repeat(OID_BYTES)].includes(data.subarray(-OID_BYTES).toString('hex')))
      throw new DamagedIndexError()
    return parsed.get(checksum) ?? parsed.keep(checksum, parse(data))
  } catch (error) {
    throw error instanceof DamagedIndexError ? new Failure(`the index, ${path}, is damaged`) : error
  }
}

export class Index {
  readonly resolved: Contents['resolved']
  readonly obstacle: string | null
  /** Whether there is no file yet, as in a clone before its checkout. */
  readonly isUnborn: boolean
  private readonly entries: Contents['entries']
  private readonly writtenAt: number
  private sorted: string[] | null = null
  private folders: Set<string> | null = null

  constructor(path: string) {
    const stats = lstat(path)
    const contents = stats && load(path)
    this.entries = new Map(contents?.entries)
    this.resolved = new Map(contents?.resolved)
    this.obstacle = contents?.obstacle ?? null
    this.isUnborn = !stats
    this.writtenAt = wholeSeconds(stats?.mtimeMs ?? 0)
  }

  get paths(): readonly string[] {
    return (this.sorted ??= [...this.entries.keys()].sort())
  }

  has(path: string): boolean {
    return this.entries.has(path)
  }

  stages(path: string): readonly Staged[] {
    return this.entries.get(path) ?? []
  }

  /** The stage 0 entry. Undefined if the path is not tracked, or is in conflict. */
  entry(path: string): Staged | undefined {
    const first = this.entries.get(path)?.[0]
    return first?.stage === 0 ? first : undefined
  }

  conflicts(): string[] {
    return this.paths.filter((path) => !this.entry(path))
  }

  hasBelow(folder: string): boolean {
    if (!this.folders) {
      this.folders = new Set()
      for (const path of this.entries.keys()) this.noteFoldersOf(path)
    }
    return this.folders.has(folder)
  }

  /** The entries that cannot coexist with `path`: a file where it needs a folder, or files below it. */
  inTheWayOf(path: string): string[] {
    const below = this.hasBelow(path) ? this.paths.filter((each) => each.startsWith(`${path}/`)) : []
    return [...ancestorsOf(asBytes(path)).filter((folder) => this.has(folder)), ...below]
  }

  /** A file that changed in the same second as the index was written may still match its old stat data. */
  isRacy(entry: Staged): boolean {
    return recordedMtime(entry) >= this.writtenAt
  }

  set(path: string, entry: Staged): void {
    if (!this.entry(path)) {
      for (const other of this.inTheWayOf(path))
        if (this.stages(other).some(({ stage }) => stage === entry.stage)) this.remove(other)
    }
    if (entry.stage === 0) this.noteResolved(path)
    const others = entry.stage === 0 ? [] : this.stages(path).filter(({ stage }) => stage && stage !== entry.stage)
    if (!this.has(path)) this.sorted = null
    const stages = [...others, entry].sort((a, b) => a.stage - b.stage)
    this.entries.set(path, stages)
    if (this.folders) this.noteFoldersOf(path)
  }

  /** Afterwards, `hasBelow` may still return true for the path's folders. */
  remove(path: string): void {
    this.noteResolved(path)
    if (this.entries.delete(path)) this.sorted = null
  }

  toBuffer(): Buffer {
    const all = this.paths.flatMap((path) => this.stages(path).map((entry) => ({ path, entry })))
    return encodeIndex(all, this.resolved, OID_BYTES)
  }

  private noteResolved(path: string): void {
    if (this.has(path) && !this.entry(path)) this.resolved.set(path, this.stages(path))
  }

  private noteFoldersOf(path: string): void {
    for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (this.folders!.has(path.slice(0, end))) return
      this.folders!.add(path.slice(0, end))
    }
  }
}
