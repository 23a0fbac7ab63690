// Makes a checkpoint. It reads only the files that have changed since the one before.
import { lstatSync } from 'node:fs'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { mapLimited } from '../../../shared/util/concurrency'
import { isDiskFull } from '../../fs/faults'
import { hasSettled, stampOf } from '../../fs/file-stamp'
import { mapInTurns } from '../../fs/in-turns'
import { pathsIn } from '../../fs/inspect'
import { gitAt, type Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { readObjectSizes } from '../../git/objects/cat-file'
import { readTreeId } from '../../git/objects/ls-tree'
import { readOidBytes } from '../../git/objects/object-format'
import { contentReader } from '../snapshot/capture-content'
import { BlobWriter } from '../store/blob-writer'
import { keepObjects, looseSize, objectsFolderOf } from '../store/git-objects'
import { nullIfOverLimit } from '../store/limit'
import type { Store } from '../store/store'
import { captureAllRefs } from './capture-refs'
import type { Checkpoint, CheckpointData, DiskRow, FileRow } from './checkpoint'
import type { FileToRead, TreeFacts } from './facts'
import { chunksOf, type Row } from './table'

const MAX_LEFT_OUT_NAMED = 50
const LINKS_AT_ONCE = 500

export interface CopyLimits {
  /** A larger file is left out. */
  fileBytes: number
  /** So are the files beyond this total. */
  totalBytes: number
  /** Asked before each new copy, with what has been read so far. The next checkpoint copies what this one leaves. */
  shouldStop: (files: number, bytes: number) => boolean
  /** Only hash the files, to compare them with a point. Nothing is written. */
  isDryRun?: boolean
}

/** Null for a path that is missing, or is neither a file nor a symlink. */
function statOf(path: string | Buffer): DiskRow | null {
  let stats
  try {
    stats = lstatSync(path, { bigint: true })
  } catch {
    return null
  }
  if (!stats.isFile() && !stats.isSymbolicLink()) return null
  const [kind, mode, size] = [
    stats.isFile() ? 'file' : 'symlink',
    Number(stats.mode) & 0o7777,
    Number(stats.size),
  ] as const
  return {
    kind,
    mode,
    size,
    blob: null,
    stamp: stampOf(stats),
    ...(!hasSettled(stats, Date.now()) && { isRacy: true }),
  }
}

export class Capture {
  /** False if `shouldStop` has left something for later. */
  isFinished = true
  private held = 0
  private readonly read = { files: 0, bytes: 0 }
  private readonly leftOut: Checkpoint['leftOut'] = { count: 0, paths: [] }

  constructor(
    private readonly top: Git,
    private readonly store: Store,
    private readonly limits: CopyLimits,
    /** The store holds all that this one lists. */
    private readonly earlier: Checkpoint | null,
    /** The staged blobs that need no further attempt to keep them. This adds to it. */
    private readonly keptBlobs = new Set<string>(),
  ) {}

  async run(facts: TreeFacts[]): Promise<Checkpoint> {
    const readTrees = async () => {
      const trees = []
      for (const tree of facts) trees.push(await this.tree(tree))
      return trees
    }
    const hasRefs = this.earlier?.data.refs.every(({ id, text }) => text ?? this.store.objects.has(id))
    // Wait for both, so that nothing is still writing when a failure is handled.
    const [refs, trees] = [captureAllRefs(this.top, hasRefs ? this.earlier?.data : undefined), readTrees()]
    await Promise.allSettled([refs, trees])
    const data: CheckpointData = { ...(await refs), trees: await trees, leftOut: this.leftOut }
    const [top, checkpoint] = [data.trees[0]!, this.store.checkpoints.open(data)]
    if (!(await checkpoint.refs.get(`ref refs/replace/${top.commit}`))) return checkpoint
    top.replacement = await readTreeId(this.top, top.commit!)
    return this.store.checkpoints.open(data)
  }

  private async tree({ scope, commit, entries, stagedBlobs, files, leftOutFolders }: TreeFacts) {
    const git = gitAt(this.top, scope)
    const rows = await this.rowsOf(git, scope, files)
    if (!this.limits.isDryRun) await this.keepStaged(git, scope, stagedBlobs)
    for (const [path, { disk }] of rows) if (disk && !disk.blob) this.leaveOut(scope + path, 1)
    for (const { path, count } of leftOutFolders) this.leaveOut(scope + path || './', count)
    const folders = leftOutFolders.map(({ path }): Row<FileRow> => [path, { indexed: null, disk: null }])
    return { scope, commit, entries, files: await chunksOf([...rows, ...folders]) }
  }

  private async rowsOf(git: Git, scope: Bytes, files: FileToRead[]): Promise<Row<FileRow>[]> {
    if (files.length === 0) return []
    const earlier = this.earlier?.trees.find((tree) => tree.scope === scope)
    const known = await earlier?.files.all().catch(() => null)
    const [locate, unread] = [pathsIn(git), [] as [Bytes, FileRow][]]
    const rows = await mapInTurns(files, ({ path, indexed, isMissing }) => {
      const [disk, old] = [isMissing ? null : statOf(locate(path)), known?.get(path)]
      const isKept = old?.disk?.blob && !old.disk.isRacy && old.disk.stamp === disk?.stamp
      const row: [Bytes, FileRow] = [path, { indexed, disk: isKept ? old.disk : disk }]
      if (isKept) this.held += disk.size
      else if (disk) unread.push(row)
      return row
    })
    if (unread.length > 0) await this.copy(git, unread)
    return rows
  }

  private async copy(git: Git, rows: [Bytes, FileRow][]): Promise<void> {
    const { fileBytes, totalBytes, isDryRun } = this.limits
    const [oidBytes, commonDir] = await Promise.all([readOidBytes(git), commonDirOf(git)])
    const destination = isDryRun ? null : { writer: new BlobWriter(git, this.store.objects, false), commonDir }
    const read = contentReader(git, { oidLength: 2 * oidBytes, destination })
    const errors: unknown[] = []
    await mapLimited(rows, async ([path, row]) => {
      const disk = row.disk!
      if (errors.length > 0 || disk.size > Math.min(fileBytes, totalBytes - this.held) || !this.mayRead(1, disk.size))
        return
      this.held += disk.size
      try {
        const { blob, size } = await read({ path, disk })
        row.disk = { ...disk, blob, size }
      } catch (error) {
        // A file that cannot be read, or is being written, is left out. A full disk fails the checkpoint.
        if (isDiskFull(error)) errors.push(error)
      }
    })
    await destination?.writer.finish()
    if (errors.length > 0) throw errors[0]
  }

  private async keepStaged(git: Git, scope: Bytes, blobs: string[]): Promise<void> {
    const [{ objects }, { fileBytes, totalBytes }] = [this.store, this.limits]
    const unkept = blobs.filter((oid) => !this.keptBlobs.has(oid))
    for (let start = 0; start < unkept.length; start += LINKS_AT_ONCE) {
      const batch = unkept.slice(start, start + LINKS_AT_ONCE)
      const lacking = batch.filter((oid) => !objects.has(oid))
      if (lacking.length > 0 && !this.mayRead(lacking.length, 0)) return
      const folder = await objectsFolderOf(git)
      const sizes = new Map(lacking.map((oid) => [oid, looseSize(folder, oid)]))
      const packed = lacking.filter((oid) => sizes.get(oid) === null)
      for (const [at, size] of (await readObjectSizes(git, packed)).entries()) sizes.set(packed[at]!, size)
      const fits = (size: number | null) => size !== null && size <= Math.min(fileBytes, totalBytes - this.held)
      const wanted = lacking.filter((oid) => fits(sizes.get(oid)!) && (this.held += sizes.get(oid)!) >= 0)
      const names = await keepObjects(git, objects, wanted, totalBytes).catch(nullIfOverLimit)
      // The point's own rows name the loose objects. A pack needs a list.
      await this.store.keep(scope, names?.filter((name) => !wanted.includes(name)) ?? [])
      for (const oid of batch) if (!sizes.has(oid) || wanted.includes(oid)) this.keptBlobs.add(oid)
    }
  }

  private mayRead(files: number, bytes: number): boolean {
    this.isFinished &&= !this.limits.shouldStop(this.read.files, this.read.bytes)
    this.read.files += files
    this.read.bytes += bytes
    return this.isFinished
  }

  private leaveOut(path: string, count: number): void {
    this.leftOut.count += count
    if (this.leftOut.paths.length < MAX_LEFT_OUT_NAMED) this.leftOut.paths.push(asBytes(path))
  }
}
