import { displayPath } from '../../../shared/util/bytes'
import type { BlameOrigin, BlameProgress, BlameRun, FileVersion } from '../../../shared/features/history/files'
import { ProblemError, type Problem } from '../../../shared/util/problem'
import type { RepositoryState } from '../../state/state'
import type { Reader } from '../../engine/reads'
import { loadFile } from './file-content'
import { RecordStream } from './record-stream'
import { readable, unquoted } from './text'

type Author = Pick<BlameOrigin, 'oid' | 'author' | 'time' | 'subject'>

/** One run of `git blame --incremental`. */
class Blame {
  stream: RecordStream
  private readonly runs: BlameRun[] = []
  private readonly commits = new Map<string, Author>()
  private run: { commit: Author; numbers: number[]; previous: BlameOrigin['previous'] } | null = null
  private skipsRevisions = true

  constructor(
    private readonly reader: Reader,
    private readonly version: FileVersion,
  ) {
    this.stream = this.start()
  }

  async progress(seen: number): Promise<Omit<BlameProgress, 'lines'>> {
    if (this.runs.length <= seen) await this.stream.waitForMore()
    // A global blame.ignoreRevsFile stops Git in every repository that lacks the file.
    if (this.skipsRevisions && this.stream.reason === 'bad-ignore-revs-file') {
      this.skipsRevisions = false
      this.stream = this.start()
    }
    const { isDone, problem } = this.stream
    return { runs: this.runs.slice(seen), isDone, problem: problem && this.explain(problem) }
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
      const [originalFirst = 0, first = 0, count = 0] = numbers
      this.runs.push({ origin, first, count, originalFirst })
      this.run = null
    }
  }
}

/** Keeps the latest blame. Git runs again only if the file has changed, or, for a file on disk, if HEAD has moved. */
export class Blames {
  private kept: { key: string; blame: Blame } | null = null

  async progress(state: RepositoryState, version: FileVersion, seen: number): Promise<BlameProgress> {
    const { content, text } = await loadFile(state, version)
    if (text?.conversion === 'lfs')
      throw new ProblemError(
        `${displayPath(version.path)} is stored in Git LFS, so Git knows only its pointer.`,
        'Its history has the commits that changed it.',
      )
    if (content.kind !== 'text' || content.lines === 0) return { lines: 0, runs: [], isDone: true, problem: null }
    const key = JSON.stringify([version, version.commit ?? state.branch.commit, content.digest])
    if (this.kept?.key !== key) {
      this.stop()
      this.kept = { key, blame: new Blame(state.reader, version) }
    }
    return { lines: content.lines, ...(await this.kept.blame.progress(seen)) }
  }

  stop(): void {
    const { stream } = this.kept?.blame ?? {}
    if (stream?.isDone && !stream.problem) return
    stream?.stop()
    this.kept = null
  }
}
