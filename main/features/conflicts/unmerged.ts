import { createHash } from 'node:crypto'
import type { Bytes } from '../../../shared/util/bytes'
import { DEFAULT_MARKER_SIZE, findBlocks, sourcesOf } from '../../../shared/features/conflicts/blocks'
import { STAGE_NUMBERS, isPlainFile, type ConflictText, type Stage } from '../../../shared/features/conflicts/conflict'
import { decodeFile } from '../../../shared/features/conflicts/text'
import type { Entry } from '../../../shared/model/entry'
import { bytesOf, joinNul } from '../../fs/buffers'
import { memoEach, once } from '../../../shared/util/memo'
import { perState, type RepositoryState } from '../../state/state'
import { parseAttributes } from '../../git/working-tree/check-attr'
import { MAX_EDITABLE_BYTES, type ConflictedFile } from './conflicted-file'

/**
 * True for content with NULs and no conflict marker in UTF-16. Decoding such a file is slow, and would find nothing.
 */
const isPlainlyBinary = (content: Bytes) => content.slice(0, 8000).includes('\0') && !/([<=>])\0\1\0\1/.test(content)

// Cached, because a save is planned on each keystroke, and only the file on disk can change in between.
const sizesOf = perState(({ reader }) => memoEach((oids: string[]) => reader.objectSizes(oids)))
const checkedOut = perState(({ reader }) =>
  memoEach(
    async (blobs: { path: Bytes; oid: string }[]) => (await reader.checkedOut(blobs)).map(bytesOf),
    ({ path, oid }) => oid + path,
  ),
)

/** A path in conflict: its stages, and what is on disk at this moment. */
export class Unmerged {
  readonly stages: Record<Stage, Entry | null>
  readonly content: Bytes | null
  readonly digest: string

  static async load(state: RepositoryState, path: Bytes): Promise<Unmerged> {
    return new Unmerged(state, path, await state.reader.conflictedFile(path))
  }

  private constructor(
    private readonly state: RepositoryState,
    readonly path: Bytes,
    readonly disk: ConflictedFile,
  ) {
    const entryOf = (name: Stage) => {
      const entry = state.entries(path).find(({ stage }) => stage === STAGE_NUMBERS[name])
      return entry ? { mode: entry.mode, oid: entry.oid } : null
    }
    this.stages = { ours: entryOf('ours'), base: entryOf('base'), theirs: entryOf('theirs') }
    this.content = disk.content && bytesOf(disk.content)
    this.digest = createHash('sha256')
      .update(JSON.stringify([this.stages, disk.stamp]))
      .digest('hex')
  }

  async mapStages<T>(work: (entry: Entry) => T | Promise<T>): Promise<Record<Stage, T | null>> {
    const pairs = Object.entries(this.stages).map(async ([stage, entry]) => [stage, entry && (await work(entry))])
    return Object.fromEntries(await Promise.all(pairs)) as Record<Stage, T | null>
  }

  readonly attributes = once(async () => {
    const listed = parseAttributes(await this.state.reader.attributes([], joinNul([this.path])))
    return new Map(listed.map(({ name, value }) => [name, value]))
  })

  /** Null unless a file that is small enough to edit is on disk. */
  readonly text = once(async (): Promise<ConflictText | null> => {
    const { content, path, state } = this
    if (content === null || this.disk.entry?.kind !== 'file') return null
    const blobs = Object.values(this.stages).flatMap((entry) =>
      entry && isPlainFile(entry) ? { path, oid: entry.oid } : [],
    )
    const [attributes, sizes] = await Promise.all([this.attributes(), sizesOf(state)(blobs.map(({ oid }) => oid))])
    // Checking out the stages of a file in LFS would download them.
    const isReadable = attributes.get('filter') !== 'lfs' && sizes.every((size) => (size ?? 0) <= MAX_EDITABLE_BYTES)
    const contents = isReadable ? await checkedOut(state)(blobs) : []
    const versions = await this.mapStages((entry) => contents[blobs.findIndex(({ oid }) => oid === entry.oid)] ?? null)
    const size = Number.parseInt(String(attributes.get('conflict-marker-size')))
    return { content, versions, markerSize: size > 0 ? Math.min(size, 10_000) : DEFAULT_MARKER_SIZE }
  })

  /** The conflict markers in `content`, which defaults to the file on disk. */
  async markers(content = this.content): Promise<ReturnType<typeof findBlocks>> {
    const conflict = await this.text()
    if (!conflict || content === null || isPlainlyBinary(content)) return { blocks: [], strays: [] }
    const { text, format } = decodeFile(content)
    return findBlocks(text, sourcesOf(conflict, format))
  }
}
