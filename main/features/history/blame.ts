import { displayPath } from '../../../shared/util/bytes'
import type { BlamedLine, BlameOrigin, BlameProgress, FileVersion } from '../../../shared/features/history/files'
import type { Problem } from '../../../shared/util/problem'
import type { RepositoryState } from '../../state/state'
import type { Reader } from '../../engine/reads'
import { fileRows, loadFile } from './file-content'
import { RecordStream } from './record-stream'
import { readable, unquoted } from './text'

type Author = Pick<BlameOrigin, 'oid' | 'author' | 'time' | 'subject'>

/** One run of `git blame --incremental`. */
class Blame {
  stream: RecordStream
  blamed = 0
  /** By line number. */
  readonly lines: { origin: BlameOrigin; originalNumber: number }[] = []
  private readonly commits = new Map<string, Author>()
  private run: { commit: Author; numbers: number[]; previous: BlameOrigin['previous'] } | null = null
  private skipsRevisions = true

  constructor(
    private readonly reader: Reader,
    private readonly version: FileVersion,
  ) {
    this.stream = this.start()
  }

  async progress(seen: number): Promise<BlameProgress> {
    if (this.blamed <= seen) await this.stream.waitForMore()
    // A global blame.ignoreRevsFile stops Git in every repository that lacks the file.
    if (this.skipsRevisions && this.stream.reason === 'bad-ignore-revs-file') {
      this.skipsRevisions = false
      this.stream = this.start()
    }
    const { isDone, problem } = this.stream
    return { blamed: this.blamed, isDone, problem: problem && this.explain(problem) }
  }

  private start(): RecordStream {
    const opening = this.reader.openBlame(this.version, this.skipsRevisions)
    return new RecordStream(this.reader, opening, '\n', (line) => this.parseLine(line))
  }

  private explain(problem: Problem): Problem {
    if (this.stream.reason !== 'no-such-path') return problem
    return { message: `${displayPath(this.version.path)} is in no commit yet.`, nextStep: 'Commit it first.' }
  }

  /**
   * Parses one line of output. Each group starts with "<id> <original line> <line> <count>" and ends with "filename".
   */
  private parseLine(line: string): void {
    const space = line.indexOf(' ')
    const [key, value] = [line.slice(0, space), line.slice(space + 1)]
    if (!this.run) {
      const commit = this.commits.get(key) ?? { oid: /^0+$/.test(key) ? null : key, author: '', time: 0, subject: '' }
      this.commits.set(key, commit)
      this.run = { commit, numbers: value.split(' ').map(Number), previous: null }
      return
    }
    const { commit, numbers, previous } = this.run
    if (key === 'author') commit.author = readable(value)
    else if (key === 'author-time') commit.time = Number(value)
    else if (key === 'summary') commit.subject = readable(value)
    else if (key === 'previous') {
      const end = value.indexOf(' ')
      this.run.previous = { commit: value.slice(0, end), path: unquoted(value.slice(end + 1)) }
    } else if (key === 'filename') {
      const origin = { ...commit, previous, path: unquoted(value) }
      const [original = 0, first = 0, count = 0] = numbers
      for (let at = 0; at < count; at++) this.lines[first + at] = { origin, originalNumber: original + at }
      this.blamed += count
      this.run = null
    }
  }
}

/** Keeps the latest blame. Git runs again only if the file has changed, or, for a file on disk, if HEAD has moved. */
export class Blames {
  private kept: { key: string; blame: Blame } | null = null

  async progress(state: RepositoryState, version: FileVersion, seen: number): Promise<BlameProgress> {
    const key = await this.keyOf(state, version)
    if (this.kept?.key !== key) {
      this.stop()
      this.kept = { key, blame: new Blame(state.reader, version) }
    }
    return this.kept.blame.progress(seen)
  }

  async rows(state: RepositoryState, version: FileVersion, start: number, count: number): Promise<BlamedLine[]> {
    const [key, rows] = await Promise.all([this.keyOf(state, version), fileRows(state, version, start, count)])
    const lines = this.kept?.key === key ? this.kept.blame.lines : []
    return rows.flatMap((row, offset) => {
      const { origin = null, originalNumber = 0 } = lines[start + offset + 1] ?? {}
      const startsRun = origin?.oid !== lines[start + offset]?.origin.oid
      return row.kind === 'line' ? [{ line: row.line, origin, originalNumber, startsRun }] : []
    })
  }

  stop(): void {
    const { stream } = this.kept?.blame ?? {}
    if (stream?.isDone && !stream.problem) return
    stream?.stop()
    this.kept = null
  }

  private async keyOf(state: RepositoryState, version: FileVersion): Promise<string> {
    const { content } = await loadFile(state, version)
    return JSON.stringify([version, version.commit ?? state.branch.commit, content.kind === 'text' && content.digest])
  }
}
