import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { PathspecReport } from '../../../shared/features/history/files'
import { advise } from '../../../shared/pathspec/advice'
import { PathspecError } from '../../../shared/pathspec/error'
import { matchPathspec, type PathSource } from '../../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../../shared/pathspec/parse'
import { PathTable } from '../../../shared/pathspec/path-table'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { allPositions, pathSource } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import type { Place } from '../../plan/verb'
import { abridged } from '../../plan/advice'
import { RecordStream } from './record-stream'
import { tipsOf } from '../refs/tips'

/** Reading a large history takes minutes, so it stops when no query has come for this long. */
const IDLE_TIMEOUT_MS = 20_000

export interface Paths {
  source: PathSource
  isComplete: boolean
}

/** Every path that any commit has held. HEAD's paths are known at once, and the others are added as Git lists them. */
export class KnownPaths {
  private readonly paths = new Set<Bytes>()
  private table = new PathTable([])
  private head: string | null = null
  /** The tips whose whole history has been read, and the grafts that it was read with. */
  private covered = { tips: new Set<string>(), grafts: '' }
  private stream: RecordStream | null = null
  /** A read that failed is not tried again until the repository has been refreshed. */
  private failedIn: RepositoryState | null = null
  private idleTimer?: NodeJS.Timeout

  async of(state: RepositoryState): Promise<Paths> {
    const [{ all, grafts }, { table }] = await Promise.all([tipsOf(state), state.head()])
    if (this.head !== state.branch.commit) for (const path of table.pathsAt(allPositions(table))) this.paths.add(path)
    this.head = state.branch.commit
    if (grafts !== this.covered.grafts) this.covered = { tips: new Set(), grafts }
    const isCovered = () => all.every((tip) => this.covered.tips.has(tip))
    if (!isCovered() && this.failedIn !== state) await this.continueReading(state, all)
    if (this.table.size !== this.paths.size) this.table = PathTable.of(this.paths)
    return { source: pathSource(state.reader, this.table), isComplete: isCovered() }
  }

  private async continueReading(state: RepositoryState, tips: string[]): Promise<void> {
    clearTimeout(this.idleTimer)
    this.idleTimer = setTimeout(() => this.stream?.stop(), IDLE_TIMEOUT_MS).unref()
    if (this.stream) return
    const [{ reader }, { covered }] = [state, this]
    const opening = reader.openChangedPaths([...tips, ...[...covered.tips].map((tip) => `^${tip}`)])
    const stream = (this.stream = new RecordStream(reader, opening, '\0', (path) => {
      // Store a copy, because a string slice would keep the whole chunk of output in memory.
      if (path !== '' && !this.paths.has(asBytes(path))) this.paths.add(bytesOf(bufferOf(path)))
    }))
    const concluded = stream.finished.then(() => {
      if (!stream.problem) for (const tip of tips) covered.tips.add(tip)
      else if (!stream.isStopped) this.failedIn = state
      this.stream = null
    })
    // Most histories are read within this time, which saves the window a second query.
    await Promise.race([concluded, new Promise((resolve) => setTimeout(resolve, 150))])
  }
}

export async function checkPathspec(
  { source, isComplete }: Paths,
  place: Place,
  texts: string[],
): Promise<PathspecReport> {
  try {
    const matches = await matchPathspec(source, parsePathspec(texts, { ...AT_TOP, roots: place.roots }))
    const elements = matches.pathspec.elements.map(({ text, exclude }, index) => {
      const matched = matches.hits[index]!.length
      return { text, exclude, matched, listed: matched }
    })
    const advice = await advise({ matches, isListed: () => true, outside: [] })
    // Until every commit has been read, an older one may yet hold a match.
    const certain = advice.filter(({ id }) => isComplete || id !== 'no-match')
    return { kind: 'matched', elements, advice: abridged(certain), isComplete }
  } catch (error) {
    if (!(error instanceof PathspecError)) throw error
    return { kind: 'invalid', reason: error.reason, element: error.element, position: error.position }
  }
}
