import { toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { sameEntry } from '../../../shared/model/entry'
import type { Revision } from '../../../shared/features/learn/checks'
import { textOf } from '../../fs/buffers'
import { memo } from '../../../shared/util/memo'
import type { RepositoryState } from '../../state/state'

/** Reads a lesson's repository, using the names that lesson checks use, such as `worktree`, `index` and `start`. */
export class LessonReader {
  constructor(
    readonly state: RepositoryState,
    private readonly start: string | null,
  ) {}

  /** Null if there is no such commit. */
  readonly commit = memo(async (revision: Revision): Promise<string | null> => {
    const { state, start } = this
    const [name = '', back = '0'] = revision.split('~')
    let oid =
      name === 'start' ? start : name === 'HEAD' ? state.branch.commit : await state.reader.resolve(name, 'commit')
    for (let left = Number(back); left > 0 && oid; left--) oid = (await state.commit(oid)).parents[0] ?? null
    return oid
  })

  async history(revision: Revision): Promise<Set<string>> {
    const tip = await this.commit(revision)
    const seen = new Set(tip ? [tip] : [])
    for (const oid of seen) for (const parent of (await this.state.commit(oid)).parents) seen.add(parent)
    return seen
  }

  /** Null if there is no such file. Undefined if the file is in conflict, or the commit does not exist. */
  async content(place: string, name: string): Promise<string | null | undefined> {
    const { state } = this
    const path = toBytes(name)
    // An editor on Windows may save a resolved file with other line ends.
    const asText = (content: Uint8Array | null) => content && textOf(content).replaceAll('\r\n', '\n')
    if (place === 'worktree') return asText(await state.reader.content(path))
    const oid = place === 'index' ? null : await this.commit(place)
    if (place === 'index' ? state.status(path)?.conflict : !oid) return undefined
    const entry = place === 'index' ? this.staged(path) : (await state.tree(oid)).entry(path)
    return entry ? asText(await state.reader.rawBlob(entry.oid)) : null
  }

  /** The paths in which the index differs from the commit that the lesson began on. */
  async stagedSinceStart(): Promise<string[]> {
    const first = await this.state.tree(this.start)
    const paths = [...new Set([...first.paths, ...this.state.paths])]
    return paths.filter((path) => !sameEntry(first.entry(path), this.staged(path))).map(toText)
  }

  private staged(path: Bytes) {
    const entry = this.state.entry(path)
    return entry?.intentToAdd ? null : entry
  }
}
