// isomorphic-git's index drops flags, extensions and any name that is not UTF-8, so the format is read here.
import { createHash } from 'node:crypto'
import { lstatSync, readFileSync, type Stats } from 'node:fs'
import { asBytes } from '../../../shared/util/bytes'
import type { Entry, IndexEntry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { headerOf } from '../../formats/index/reader'
import { Failure, unsupported } from '../call'
import { Cache } from './cache'
import { lstat, native } from '../../fs/sync'

/** The first 40 bytes of an entry: ten numbers, at these offsets. */
const AT = { ctime: 0, mtime: 8, inode: 20, mode: 24, uid: 28, gid: 32, size: 36 }
const FLAG = { assumeUnchanged: 0x8000, extended: 0x4000, skipWorktree: 0x4000, intentToAdd: 0x2000 }
const NO_STAMP = Buffer.alloc(40)
/** Git works these out again when they are gone. */
const DISPENSABLE = ['TREE', 'EOIE', 'IEOT']
const FEATURES: Record<string, string> = {
  link: 'is split (core.splitIndex)',
  sdir: 'is sparse (index.sparse)',
  UNTR: 'has an untracked cache, which would be lost',
  FSMN: 'has the marks of a file system monitor, which would be lost',
}

export interface Staged extends Readonly<IndexEntry> {
  /** What the file's status was when it last held this content. */
  readonly stamp: Buffer
}

export function staged({ mode, oid }: Entry, more: Partial<Staged> = {}): Staged {
  const flags = { skipWorktree: false, assumeUnchanged: false, intentToAdd: false }
  return { mode, oid, stage: 0, stamp: NO_STAMP, ...flags, ...more }
}

export function stampOf(path: string): Buffer {
  const { ctimeNs, mtimeNs, dev, ino, uid, gid, size } = lstatSync(native(path), { bigint: true })
  const times = [ctimeNs, mtimeNs].flatMap((time) => [time / 1_000_000_000n, time % 1_000_000_000n])
  const stamp = Buffer.alloc(40)
  const numbers = [...times, dev, ino, 0n, uid, gid, size]
  numbers.forEach((number, at) => stamp.writeUInt32BE(Number(BigInt.asUintN(32, number)), 4 * at))
  return stamp
}

const seconds = (milliseconds: number) => Math.floor(milliseconds / 1000) >>> 0

export const stampedSize = ({ stamp }: Staged): number => stamp.readUInt32BE(AT.size)

export function fitsStamp({ stamp }: Staged, stats: Stats, checks: { ctime: boolean; owner: boolean }): boolean {
  const is = (offset: number, value: number) => stamp.readUInt32BE(offset) === value >>> 0
  return (
    is(AT.mtime, seconds(stats.mtimeMs)) &&
    is(AT.size, stats.size) &&
    (!checks.ctime || is(AT.ctime, seconds(stats.ctimeMs))) &&
    (!checks.owner || (is(AT.inode, stats.ino) && is(AT.uid, stats.uid) && is(AT.gid, stats.gid)))
  )
}

interface Contents {
  entries: Map<string, readonly Staged[]>
  /** The stages of conflicts that have been resolved. */
  resolved: Map<string, readonly Staged[]>
  /** Why it cannot be written back whole. */
  obstacle: string | null
}

function parseResolved(data: string): Contents['resolved'] {
  const resolved: Contents['resolved'] = new Map()
  const record = /([^\0]+)\0(\d+)\0(\d+)\0(\d+)\0/y
  for (let match = record.exec(data); match; match = record.exec(data)) {
    const nextOid = () => bufferOf(data.slice(record.lastIndex, (record.lastIndex += 20))).toString('hex')
    const stageOf = (mode: string, at: number) =>
      mode === '0' ? [] : staged({ mode, oid: nextOid() }, { stage: at + 1 })
    resolved.set(match[1]!, match.slice(2).flatMap(stageOf))
  }
  return resolved
}

function parse(data: Buffer): Contents {
  const version = data.readUInt32BE(4)
  if (version !== 2 && version !== 3) throw unsupported(`the index has format version ${version}`)
  const contents: Contents = { entries: new Map(), resolved: new Map(), obstacle: null }
  let at = 12
  for (let left = data.readUInt32BE(8); left > 0; left--) {
    const flags = data.readUInt16BE(at + 60)
    const more = flags & FLAG.extended ? data.readUInt16BE(at + 62) : 0
    const start = at + (flags & FLAG.extended ? 64 : 62)
    const end = data.indexOf(0, start)
    const path = data.toString('latin1', start, end)
    const entry = {
      mode: data.readUInt32BE(at + AT.mode).toString(8),
      oid: data.toString('hex', at + 40, at + 60),
      stage: (flags >> 12) & 3,
      stamp: data.subarray(at, at + 40),
      skipWorktree: (more & FLAG.skipWorktree) !== 0,
      assumeUnchanged: (flags & FLAG.assumeUnchanged) !== 0,
      intentToAdd: (more & FLAG.intentToAdd) !== 0,
    }
    contents.entries.set(path, [...(contents.entries.get(path) ?? []), entry])
    at += (end - at + 8) & ~7
  }
  while (at < data.length - 20) {
    const name = data.toString('latin1', at, at + 4)
    const body = data.subarray(at + 8, (at += 8 + data.readUInt32BE(at + 4)))
    const feature = `the index ${FEATURES[name] ?? `has the extension ${name}, which would be lost`}`
    if (!/^[A-Z]/.test(name)) throw unsupported(feature)
    if (name === 'REUC') contents.resolved = parseResolved(bytesOf(body))
    else if (!DISPENSABLE.includes(name)) contents.obstacle = feature
  }
  return contents
}

const parsed = new Cache<Contents>(4)

function load(path: string): Contents {
  const data = readFileSync(native(path))
  const checksum = createHash('sha1').update(data.subarray(0, -20)).digest('hex')
  // With index.skipHash, the checksum is zeros.
  const isWhole = [checksum, '0'.repeat(40)].includes(data.subarray(-20).toString('hex'))
  if (data.toString('latin1', 0, 4) !== 'DIRC' || !isWhole) throw new Failure(`the index, ${path}, is damaged`)
  return parsed.get(checksum) ?? parsed.keep(checksum, parse(data))
}

function encode(path: string, entry: Staged): Buffer {
  const more = (entry.skipWorktree ? FLAG.skipWorktree : 0) | (entry.intentToAdd ? FLAG.intentToAdd : 0)
  const flags = (entry.assumeUnchanged ? FLAG.assumeUnchanged : 0) | (more && FLAG.extended) | (entry.stage << 12)
  const start = more ? 64 : 62
  const record = Buffer.alloc((start + path.length + 8) & ~7)
  entry.stamp.copy(record)
  record.writeUInt32BE(parseInt(entry.mode, 8), AT.mode)
  record.write(entry.oid, 40, 'hex')
  record.writeUInt16BE(flags | Math.min(path.length, 0xfff), 60)
  if (more) record.writeUInt16BE(more, 62)
  record.write(path, start, 'latin1')
  return record
}

function encodeResolved([path, stages]: [string, readonly Staged[]]): string {
  const modes = [1, 2, 3].map((stage) => `${stages.find((each) => each.stage === stage)?.mode ?? 0}\0`)
  return `${path}\0${modes.join('')}${stages.map(({ oid }) => bytesOf(Buffer.from(oid, 'hex'))).join('')}`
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
    this.writtenAt = seconds(stats?.mtimeMs ?? 0)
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

  /** Undefined for a path in conflict, too. */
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

  /** The entries that could not be there together with `path`: a file where it needs a folder, or the reverse. */
  inTheWayOf(path: string): string[] {
    const below = this.hasBelow(path) ? this.paths.filter((each) => each.startsWith(`${path}/`)) : []
    return [...ancestorsOf(asBytes(path)).filter((folder) => this.has(folder)), ...below]
  }

  /** A file changed in the second in which the index was written could have the stamp that it had before. */
  isTooFresh({ stamp }: Staged): boolean {
    return stamp.readUInt32BE(AT.mtime) >= this.writtenAt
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

  /** `hasBelow` may go on saying yes for its folders. */
  remove(path: string): void {
    this.noteResolved(path)
    if (this.entries.delete(path)) this.sorted = null
  }

  toBuffer(): Buffer {
    const all = this.paths.flatMap((path) => this.stages(path).map((entry) => ({ path, entry })))
    const version = all.some(({ entry }) => entry.skipWorktree || entry.intentToAdd) ? 3 : 2
    const resolved = bufferOf([...this.resolved].map(encodeResolved).sort().join(''))
    const body = Buffer.concat([
      headerOf('DIRC', version, all.length),
      ...all.map(({ path, entry }) => encode(path, entry)),
      ...(resolved.length > 0 ? [headerOf('REUC', resolved.length), resolved] : []),
    ])
    return Buffer.concat([body, createHash('sha1').update(body).digest()])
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
