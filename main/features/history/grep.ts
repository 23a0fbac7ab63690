import {
  MAX_GREP_MATCHES,
  type GrepMatch,
  type GrepProgress,
  type GrepQuery,
} from '../../../shared/features/history/grep'
import { CancelledError } from '../../../shared/util/problem'
import type { Reader } from '../../engine/reads'
import { bufferOf, bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { RecordStream } from './record-stream'
import { commitNamed } from '../refs/commit-named'
import { readable } from './text'

const BYTES_BEFORE_MATCH = 30
const BYTES_FROM_MATCH = 300

const isInsideCharacter = (line: string, at: number) => (line.charCodeAt(at) & 0xc0) === 0x80

/** The nearest place at or before `at` where UTF-8 can be cut. */
function boundary(line: string, at: number): number {
  let place = Math.max(0, at)
  while (place > 0 && place > at - 3 && isInsideCharacter(line, place)) place--
  return place
}

/** A copy, because a string's slice would keep the whole chunk of output in memory. */
const copied = (bytes: string) => bytesOf(bufferOf(bytes))

function aroundMatch(line: string, offset: number): Pick<GrepMatch, 'before' | 'rest'> {
  const indent = Math.min(offset, /^[ \t]*/.exec(line)![0].length)
  const start = Math.max(indent, boundary(line, offset - BYTES_BEFORE_MATCH))
  const end = boundary(line, offset + BYTES_FROM_MATCH)
  return {
    before: (start > indent ? '…' : '') + readable(copied(line.slice(start, offset))),
    rest: readable(copied(line.slice(offset, end))).replace(/\r$/, '') + (end < line.length ? '…' : ''),
  }
}

/** One run of `git grep`. */
class Grep {
  readonly stream: RecordStream
  private readonly matches: GrepMatch[] = []
  private isCut = false
  /** The start of a path that has a newline in it. */
  private pending = ''

  constructor(
    reader: Reader,
    private readonly query: GrepQuery,
  ) {
    this.stream = new RecordStream(reader, reader.openGrep(query), '\n', (record) => this.add(record))
  }

  async progress(seen: number): Promise<GrepProgress> {
    if (this.matches.length <= seen) await this.stream.waitForMore()
    const { isCut, stream, query } = this
    const matches = this.matches.slice(seen)
    return {
      commit: query.revision,
      matches,
      isCut,
      isDone: isCut || stream.isDone,
      problem: isCut ? null : stream.problem,
    }
  }

  private add(record: string): void {
    const [name = '', number, column, ...text] = (this.pending + record).split('\0')
    this.pending = number === undefined ? `${name}\n` : ''
    if (number === undefined) return
    this.isCut = this.matches.length >= MAX_GREP_MATCHES
    if (this.isCut) return this.stream.stop()
    const { revision } = this.query
    const path = copied(name.slice(revision === null ? 0 : `${revision}:`.length))
    this.matches.push({ path, number: Number(number), ...aroundMatch(text.join('\0'), Number(column) - 1) })
  }
}

/** Keeps the latest search in files. One in the working tree is made again after each refresh. */
export class Greps {
  private kept: { key: string; state: RepositoryState | null; grep: Grep } | null = null
  private requestCount = 0

  async progress(now: RepositoryState, asked: GrepQuery, seen: number): Promise<GrepProgress> {
    const requestNumber = ++this.requestCount
    const query = { ...asked, revision: asked.revision === null ? null : await commitNamed(now, asked.revision) }
    // Starting this search would stop the newer one.
    if (requestNumber !== this.requestCount) throw new CancelledError('A newer search has replaced this one.')
    const [key, state] = [JSON.stringify(query), query.revision === null ? now : null]
    if (this.kept?.key !== key || this.kept.state !== state) {
      this.stop()
      this.kept = { key, state, grep: new Grep(now.reader, query) }
    }
    return this.kept.grep.progress(seen)
  }

  stop(): void {
    this.kept?.grep.stream.stop()
    this.kept = null
  }
}
