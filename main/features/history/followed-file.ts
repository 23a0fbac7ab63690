import type { CommitRow } from '../../../shared/features/history/commits'
import { asBytes } from '../../../shared/util/bytes'
import { unquoted } from './text'

type Place = Pick<CommitRow, 'path' | 'line'>

/** Reads where a followed file is in each commit: from `--name-status`, or from the patches of `-L`. */
export class FollowedFile {
  private readonly places: Place[] = []
  /** In a patch's header, or before the next line of each side in a hunk. */
  private at: 'commit' | 'header' | { old: number; new: number } = 'commit'
  /** Git prints no patch for a merge, so there the file has the name that it had before the newer commit. */
  private olderPath: Place['path']

  startCommit(index: number): void {
    this.at = 'commit'
    if (this.olderPath) this.places[index] = { path: this.olderPath }
  }

  /** Takes a line that Git has printed below the commit at `index`. */
  add(index: number, line: string): void {
    const place = (this.places[index] ??= {})
    const hunk = /^@@ -(\d+)(?:,\d+)? \+(\d+)/.exec(line)
    if (hunk) this.at = { old: Number(hunk[1]), new: Number(hunk[2]) }
    else if (line.startsWith('diff --git ')) this.at = 'header'
    else if (this.at === 'commit') place.path = unquoted(line.slice(line.lastIndexOf('\t') + 1))
    else if (this.at === 'header') this.readHeader(place, line)
    else if (line[0] === ' ') this.at = { old: this.at.old + 1, new: this.at.new + 1 }
    else if (line[0] === '-') place.line ??= { side: 'old', number: this.at.old }
    else if (line[0] === '+') place.line ??= { side: 'new', number: this.at.new }
  }

  placeIn(index: number): Place | undefined {
    return this.places[index]
  }

  private readHeader(place: Place, line: string): void {
    const [, sign, name] = /^(---|\+\+\+) ("?[ab]\/[^]*?)\t?$/.exec(line) ?? []
    if (name === undefined) return
    const path = asBytes(unquoted(name).slice('a/'.length))
    if (sign === '---') this.olderPath = path
    else place.path = path
  }
}
