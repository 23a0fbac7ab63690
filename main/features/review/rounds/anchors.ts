// Where a comment's line is: in its own patch, and in another version of the file.
import { parsePatch, type PatchLine } from '../../../../shared/diff/parse'
import type { Mail, PatchFile } from '../../../../shared/features/review/mail'
import type { Comment, Review, StoredReview } from '../../../../shared/features/review/notes'
import { isSubmodule } from '../../../../shared/model/entry'
import { asBytes, toText } from '../../../../shared/util/bytes'
import { memoJson } from '../../../../shared/util/memo'
import type { Reader } from '../../../engine/reads'
import { hasWords, keptBlob, matchLines } from './lines'
import { hasSides } from './store'

type Side = Comment['side']
type Place = Pick<Comment, 'path' | 'side' | 'line'>

const numberOn = (side: Side, line: PatchLine) => (side === 'old' ? line.oldNumber : line.newNumber)

/** The index of the comment's line among those of a patch, or -1. */
export const indexIn = (lines: readonly PatchLine[], { side, line }: Place): number =>
  lines.findIndex((each) => numberOn(side, each) === line)

/** Gives comments of version 1 their side and line. */
export function anchored({ key, files, version }: Mail, review: StoredReview): Review {
  const comments = review.comments.map((comment, at): Comment => {
    if ('id' in comment) return comment
    const line = parsePatch(files.find(({ path }) => path === comment.path)?.body ?? asBytes('')).lines[comment.line]
    const common = { id: `${key}-${at}`, path: comment.path, text: comment.text }
    if (!line) return { ...common, side: 'new', line: 1, quote: '', outdatedSince: version }
    const side = line.kind === 'removed' ? 'old' : 'new'
    return { ...common, side, line: numberOn(side, line)!, quote: toText(line.content).replace(/\r$/, '') }
  })
  return { ...review, comments }
}

/** All lines of that side if the file is kept, and otherwise those that its patch shows. */
async function sideOf(reader: Reader, file: PatchFile, side: Side): Promise<{ numbers: number[]; texts: string[] }> {
  const entry = hasSides(file) ? file[side === 'old' ? 'from' : 'to'] : null
  const texts = entry && !isSubmodule(entry) ? (await keptBlob(reader, entry.oid))?.split('\n') : undefined
  if (texts) return { texts, numbers: texts.map((_, at) => at + 1) }
  const lines = file.isBinary ? [] : parsePatch(file.body).lines.filter((line) => numberOn(side, line) !== null)
  return { texts: lines.map(({ content }) => content), numbers: lines.map((line) => numberOn(side, line)!) }
}

const isOnlyOne = (texts: string[], text: string) =>
  texts.includes(text) && texts.indexOf(text) === texts.lastIndexOf(text)

/** Finds lines of one file in another. It keeps what it has read, so make one for each task. */
export class LineFinder {
  private readonly ids = new Map<PatchFile, number>()
  private readonly files: PatchFile[] = []

  constructor(private readonly reader: Reader) {}

  private readonly compared = memoJson(async ([from, to, side]: [number, number, Side]) => {
    const [was, is] = await Promise.all([
      sideOf(this.reader, this.files[from]!, side),
      sideOf(this.reader, this.files[to]!, side),
    ])
    return { was, is, matches: matchLines(was.texts, is.texts) }
  }, Infinity)

  private idOf(file: PatchFile): number {
    if (!this.ids.has(file)) this.ids.set(file, this.files.push(file) - 1)
    return this.ids.get(file)!
  }

  /** Null if the line has changed or gone. */
  async find({ side, line }: Place, from: PatchFile, to: PatchFile): Promise<Place | null> {
    const { was, is, matches } = await this.compared([this.idOf(from), this.idOf(to), side])
    const at = was.numbers.indexOf(line)
    if (at < 0) return null
    const [text, match] = [was.texts[at]!, matches[at]!]
    const isUnique = hasWords(text) && isOnlyOne(was.texts, text)
    const hasNeighbour =
      match >= 0 && [-1, 1].some((by) => (matches[at + by] ?? match + by) === match + by && match + by >= 0)
    // A line that is like others has to have kept a neighbour. One that is not is found wherever it has moved to.
    const found =
      match >= 0 && (isUnique || hasNeighbour || was.texts.length === 1)
        ? match
        : isUnique && isOnlyOne(is.texts, text)
          ? is.texts.indexOf(text)
          : -1
    return found < 0 ? null : { path: to.path, side, line: is.numbers[found]! }
  }
}

/** The one patch that now adds or removes the line, as when a patch was split, or squashed into another. */
export function findAmong(
  patches: readonly Mail[],
  place: Place,
  from: PatchFile,
): { part: Mail; place: Place } | null {
  const { lines } = parsePatch(from.body)
  const wanted = lines[indexIn(lines, place)]
  if (!wanted || wanted.kind === 'context' || !hasWords(wanted.content)) return null
  const isIt = ({ kind, content }: PatchLine) => kind === wanted.kind && content === wanted.content
  const found = patches.flatMap((part) =>
    part.files
      .filter(({ path }) => path === place.path)
      .flatMap(({ body }) => parsePatch(body).lines.filter(isIt))
      .map((line) => ({ part, place: { path: place.path, side: place.side, line: numberOn(place.side, line)! } })),
  )
  return found.length === 1 && lines.filter(isIt).length === 1 ? found[0]! : null
}
