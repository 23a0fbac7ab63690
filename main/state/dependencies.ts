// Records what a plan reads while it is made, so that the plan can be used again for as long as none of that changes.
import { isDeepStrictEqual } from 'node:util'
import type { GitCommand } from '../../shared/command/command'
import type { Bytes } from '../../shared/util/bytes'
import type { ReadName, Reader } from '../engine/reads'
import { hasSameStatus, mayMatter, type Footprint } from './footprint'
import type { RepositoryState } from './state'

/**
 * Their answers follow from what `inputsStamp` covers, from the config, and from the stamps of the inspected paths. Any
 * other read is repeated to see whether its answer is the same, which is always right but slower.
 */
const NOT_REPEATED: ReadonlySet<ReadName> = new Set<ReadName>([
  'abandon',
  'backend',
  'blobs',
  'caseFolding',
  'changedBy',
  'commitDifferences',
  'commandNames',
  'commit',
  'commitsAfter',
  'gitFile',
  'hasIdentity',
  'inputsStamp',
  'intentsToAdd',
  'objectSizes',
  'pathsBetween',
  'refNames',
  'rehearsal',
  'renamesBetween',
  'resolve',
  'stack',
  'staleFiles',
  'tree',
  'trial',
  'version',
])

type Read = (...args: unknown[]) => Promise<unknown>

const readOf = (reader: Reader, name: ReadName) => reader[name] as Read

export class Dependencies {
  /** Plan on this state. It is the one that was given, and records the reads. */
  readonly state: RepositoryState
  private inputsStamp: string | null = null
  /** Each was taken before the path was first read. */
  private readonly stamps = new Map<Bytes, string | null>()
  private readonly answers: { name: ReadName; args: unknown[]; answer: unknown }[] = []
  private entersSubmodule = false
  private isRecording = true

  private constructor(
    private readonly original: RepositoryState,
    private readonly commands: GitCommand[],
    private readonly folder: Bytes,
  ) {
    const { reader, constants } = original
    const get = (_: Reader, name: keyof Reader | 'then') => {
      if (name === 'scope' || name === 'then') return Reflect.get(reader, name) as unknown
      if (name === 'within') return (path: Bytes) => this.inSubmodule(reader.within(path))
      return this.isRecording ? (...args: unknown[]) => this.record(name, args) : reader[name]
    }
    const loadSubmodule = (path: Bytes) => this.inSubmodule(constants.loadSubmodule(path))
    this.state = original.readThrough(new Proxy(reader, { get }), { ...constants, loadSubmodule })
  }

  /** `folder` is where the commands run. */
  static async start(state: RepositoryState, commands: GitCommand[], folder: Bytes): Promise<Dependencies> {
    const dependencies = new Dependencies(state, commands, folder)
    const edited = state.changed.filter(({ unstaged, conflict }) => unstaged ?? conflict).map(({ path }) => path)
    const [stamp] = await Promise.all([dependencies.stampInputs(state), dependencies.stamp(edited)])
    dependencies.inputsStamp = stamp
    return dependencies
  }

  /** Call this once the plan is made. */
  stop(): void {
    this.isRecording = false
  }

  /** Whether a plan with this footprint is still what planning on `now` would give. */
  async holdIn(now: RepositoryState, footprint: Footprint): Promise<boolean> {
    const { original } = this
    const hasNested = () => original.submodules.size > 0 || original.changed.some(({ nested }) => nested)
    // What happens in a nested repository is not recorded, but any change there leads to a full read.
    if ((this.entersSubmodule || (!footprint.isConfined && hasNested())) && now.fullRead !== original.fullRead)
      return false
    if (this.inputsStamp === null || !hasSameStatus(original, now, footprint)) return false
    const paths = [...this.stamps.keys()].filter((path) => mayMatter(original, path, footprint))
    const isAnswer = ({ name, args, answer }: Dependencies['answers'][number]) =>
      readOf(now.reader, name)(...args).then((again) => isDeepStrictEqual(again, answer))
    const checks = [
      this.stampInputs(now).then((stamp) => stamp === this.inputsStamp),
      Promise.all([original.config(), now.config()]).then(([was, is]) => isDeepStrictEqual(was.settings, is.settings)),
      now.reader
        .stamps(paths)
        .then((stamps) => stamps.every((stamp, at) => stamp !== null && stamp === this.stamps.get(paths[at]!))),
      ...this.answers.map(isAnswer),
    ]
    return (await Promise.all(checks.map((check) => check.catch(() => false)))).every(Boolean)
  }

  private async stampInputs(state: RepositoryState): Promise<string | null> {
    return state.reader.inputsStamp(this.commands, this.folder, (await state.config()).settings)
  }

  private async stamp(paths: readonly Bytes[]): Promise<void> {
    const unknown = paths.filter((path) => !this.stamps.has(path))
    const stamps = unknown.length > 0 ? await this.original.reader.stamps(unknown) : []
    unknown.forEach((path, at) => this.stamps.has(path) || this.stamps.set(path, stamps[at]!))
  }

  private inSubmodule<T>(value: T): T {
    this.entersSubmodule ||= this.isRecording
    return value
  }

  private async record(name: ReadName, args: unknown[]): Promise<unknown> {
    const isStamped = name === 'inspect' || name === 'content'
    if (isStamped) await this.stamp([args[0] as Bytes | Bytes[]].flat())
    const answer = await readOf(
      this.original.reader,
      name,
    )(...args).catch((error: unknown) => {
      // The plan may go on without the answer, and there is none to compare.
      if (name !== 'rehearsal') this.inputsStamp = null
      throw error
    })
    if (name === 'listBelow') await this.stamp((answer as { files: Bytes[] }).files)
    if (!isStamped && !NOT_REPEATED.has(name)) this.answers.push({ name, args, answer })
    return answer
  }
}
