import { toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { sameEntry } from '../../../shared/model/entry'
import type { Revision } from '../../../shared/features/learn/checks'
import { textOf } from '../../fs/buffers'
import { shortRef } from '../../../shared/model/ref-names'
import type { CommitDetails } from '../../git/objects/commit'
import { memo, once } from '../../../shared/util/memo'
import type { RepositoryState } from '../../state/state'
import type { StepStart } from './checkpoints'

export const ON_REMOTE = 'remote:'

/** Reads a lesson's repository, using the names that lesson checks use, such as `worktree`, `index` and `start`. */
export class LessonReader {
  constructor(
    readonly state: RepositoryState,
    private readonly start: string | null,
    readonly stepStart: StepStart,
  ) {}

  private readonly remote = once(() => this.state.reader.lessonRemote())

  /** Null if there is no such commit. */
  readonly commit = memo(async (revision: Revision): Promise<string | null> => {
    const [name = '', back = '0'] = revision.split('~')
    let oid = await this.tip(name)
    for (let left = Number(back); left > 0 && oid; left--) oid = (await this.details(revision, oid)).parents[0] ?? null
    return oid
  })

  /** The message of a commit on the remote is only its subject. */
  async details(revision: Revision, oid: string): Promise<CommitDetails> {
    const found = revision.startsWith(ON_REMOTE) && (await this.remote()).commits.find((each) => each.oid === oid)
    return found ? { parents: found.parents, message: found.subject } : this.state.commit(oid)
  }

  /** The subject of each commit that the revision leads to, by its id. */
  async history(revision: Revision): Promise<Map<string, string>> {
    const tip = await this.commit(revision)
    const [seen, subjects] = [new Set(tip ? [tip] : []), new Map<string, string>()]
    for (const oid of seen) {
      const { parents, message } = await this.details(revision, oid)
      subjects.set(oid, message.split('\n')[0]!)
      for (const parent of parents) seen.add(parent)
    }
    return subjects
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

  private async tip(name: string): Promise<string | null> {
    const { state, start, stepStart } = this
    if (name === 'start') return start
    if (name === 'step') return stepStart.commit
    if (name === 'HEAD') return state.branch.commit
    if (!name.startsWith(ON_REMOTE)) return state.reader.resolve(name, 'commit')
    return (await this.remote()).refs.find(([ref]) => shortRef(ref) === name.slice(ON_REMOTE.length))?.[1] ?? null
  }

  private staged(path: Bytes) {
    const entry = this.state.entry(path)
    return entry?.intentToAdd ? null : entry
  }
}
