// Goes through the diffs of all files of a source, for counting, searching and finding moved lines.
import type { DiffOptions } from '../../../shared/diff/options'
import type { DiffRows } from '../../../shared/diff/rows'
import type { DiffFile } from '../../../shared/ipc/diff'
import { isSubmodule } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { imageTypeOf } from '../../state/diff/compare'
import { diffFromPatch } from '../../state/diff/from-patch'
import { diffArguments } from '../../state/diff/rules'
import type { LoadedDiff } from '../../state/diffs'
import type { RepositoryState } from '../../state/state'
import { batchFileOf, patchInBatch, type BatchFile } from './batches'
import type { Job } from './jobs'
import { loadContent } from './load'
import { keyOf, type DiffContent, type SourceFile } from './provider'

/** Of all patches, and of the files that are read alone. The files that come after that are not read. */
const MAX_BYTES = 48 * 2 ** 20
/** For `maxAlone`: counts and moves are found without being asked for, a search is not. */
export const MAX_READ_ALONE = { unasked: 100, asked: 1000 }
/** The first group is small, as the first screen waits for the same patches. */
const GROUP = { first: 32, later: 512, bytes: 8 * 2 ** 20 }
const READ_ALONE_AT_ONCE = 4
const ALL_LINES = `--unified=${2 ** 24}`

export type BulkDiff = { key: DiffFile['key'] } &
  /** Git's text, which is far cheaper to keep and to scan than its rows. */
  (
    | { kind: 'patch'; text: Bytes; rows: () => DiffRows | undefined }
    | { kind: 'loaded'; loaded: LoadedDiff }
    /** Such as an image. */
    | { kind: 'no-lines' }
    /** Past a limit, or it cannot be read. */
    | { kind: 'unread' }
  )

export interface BulkRequest {
  files: SourceFile[]
  options: DiffOptions
  /** How many files may be read one at a time, which takes a few processes for each. */
  maxAlone: number
  /** The patches have every line of their files as context. */
  wholeFiles?: boolean
  /** For a file that has options of its own. It is read alone, whatever the limits. */
  ownOptions?: (key: DiffFile['key']) => DiffOptions | undefined
}

interface Item {
  key: DiffFile['key']
  content: DiffContent
  inBatch?: BatchFile | null
  hasNoLines?: boolean
}

const isBinary = (patch: Bytes) => !patch.includes('\n@@ ') && patch.includes('\nBinary files ')

class BulkReader {
  private bytes = 0
  private alone = 0

  constructor(
    private readonly state: RepositoryState,
    private readonly request: BulkRequest,
    private readonly job: Job,
  ) {}

  async *diffs(): AsyncGenerator<BulkDiff> {
    const { files, options, wholeFiles } = this.request
    const args = [...(await diffArguments(this.state, options)), ...(wholeFiles ? [ALL_LINES] : [])]
    for (let start = 0, count = GROUP.first; start < files.length; start += count, count = GROUP.later) {
      await this.job.pause()
      const items = await Promise.all(files.slice(start, start + count).map((file) => this.examine(file)))
      while (items.length > 0) {
        let size = 0
        const end = items.findIndex(({ inBatch }) => (size += inBatch?.size ?? 0) > GROUP.bytes)
        await this.job.pause()
        yield* this.read(items.splice(0, end < 0 ? items.length : end), args)
      }
    }
  }

  private async examine(file: SourceFile): Promise<Item> {
    const item = { key: keyOf(file), content: await file.content() }
    const { comparison } = item.content
    if (!comparison || this.bytes > MAX_BYTES || this.request.ownOptions?.(item.key)) return item
    const isCommit = [comparison.from, comparison.to].some((side) => side?.kind === 'blob' && isSubmodule(side))
    if (isCommit || imageTypeOf(comparison.path)) return { ...item, hasNoLines: true }
    return { ...item, inBatch: await batchFileOf(this.state, comparison, this.request.options) }
  }

  private async *read(items: Item[], args: string[]): AsyncGenerator<BulkDiff> {
    const { options } = this.request
    const isOver = this.bytes > MAX_BYTES
    const texts = await Promise.all(
      items.map(async ({ inBatch }) => (inBatch && !isOver ? patchInBatch(this.state, inBatch, args) : null)),
    )
    // What Git calls binary may be text in UTF-16.
    const isRead = (text: Bytes | null | undefined): text is Bytes => typeof text === 'string' && !isBinary(text)
    const waiting = items.filter(({ hasNoLines }, at) => !hasNoLines && !isRead(texts[at]))
    const loading: Promise<BulkDiff>[] = []
    for (const [at, { key, inBatch, hasNoLines }] of items.entries()) {
      await this.job.pause()
      const text = texts[at]
      if (hasNoLines) yield { key, kind: 'no-lines' }
      else if (isRead(text)) {
        this.bytes += text.length
        yield {
          key,
          kind: 'patch',
          text,
          rows: () => diffFromPatch(text, { from: null, to: null }, inBatch!.rules, options).rows,
        }
      } else {
        loading.push(...waiting.splice(0, READ_ALONE_AT_ONCE - loading.length).map((item) => this.readAlone(item)))
        const diff = await loading.shift()!
        yield diff.kind === 'unread' && typeof text === 'string' ? { key, kind: 'no-lines' } : diff
      }
    }
  }

  /** Never rejects: a file's problem is shown where the file is. */
  private async readAlone({ key, content }: Item): Promise<BulkDiff> {
    const own = this.request.ownOptions?.(key)
    const isAllowed = own ?? (this.bytes <= MAX_BYTES && (!content.comparison || this.alone++ < this.request.maxAlone))
    if (!isAllowed) return { key, kind: 'unread' }
    const loaded = await loadContent(this.state, content, own ?? this.request.options, this.job.isWanted).catch(
      () => null,
    )
    if (loaded?.rows) this.bytes += (loaded.diff.from?.size ?? 0) + (loaded.diff.to?.size ?? 0)
    return loaded && loaded.diff.body.kind !== 'large' ? { key, kind: 'loaded', loaded } : { key, kind: 'unread' }
  }
}

/** One diff for each file, in their order. Throws a CancelledError once the job is stopped. */
export const bulkDiffs = (state: RepositoryState, request: BulkRequest, job: Job) =>
  new BulkReader(state, request, job).diffs()
