import { isEmptyBlob, type Entry } from '../../../shared/model/entry'
import { bytesOf } from '../../fs/buffers'
import type { Repo } from '../store/repo'
import { isBinary } from '../text/diff'
import { isRegular, isSameKind, type Difference } from '../store/trees'

const MIN_SCORE = 50
const MAX_PAIRS = 1000 * 1000
const MAX_PIECE_BYTES = 64

export interface Rename {
  source: Difference
  target: Difference
  /** How much of the larger file the two have in common, in percent. */
  score: number
}

/** For each distinct line, how many bytes of the file it accounts for. A long line counts as several. */
async function piecesOf(repo: Repo, { oid }: Entry) {
  const content = bytesOf(await repo.objects.read(oid))
  const text = isBinary(content) ? content : content.replaceAll('\r\n', '\n')
  const pieces = new Map<string, number>()
  for (const [piece] of text.matchAll(new RegExp(`[^\n]{0,${MAX_PIECE_BYTES - 1}}\n|[^\n]{1,${MAX_PIECE_BYTES}}`, 'g')))
    pieces.set(piece, (pieces.get(piece) ?? 0) + piece.length)
  return { size: content.length, pieces }
}

type Pieces = Awaited<ReturnType<typeof piecesOf>>

function scoreOf(a: Pieces, b: Pieces): number {
  const larger = Math.max(a.size, b.size)
  if (larger === 0 || 100 * Math.min(a.size, b.size) < MIN_SCORE * larger) return 0
  let common = 0
  for (const [piece, bytes] of a.pieces) common += Math.min(bytes, b.pieces.get(piece) ?? 0)
  return (100 * common) / larger
}

/** Every pair that is similar enough to be a rename, the most similar first. */
export async function similarPairs(repo: Repo, sources: Difference[], targets: Difference[]): Promise<Rename[]> {
  const pairs: Rename[] = []
  const known = new Map<Entry, Pieces>()
  const pieces = async (entry: Entry) => known.get(entry) ?? known.set(entry, await piecesOf(repo, entry)).get(entry)!
  for (const target of targets) {
    for (const source of sources) {
      const [from, to] = [source.from!, target.to!]
      if (from.oid === to.oid && isSameKind(from, to)) pairs.push({ source, target, score: 100 })
      else if (isRegular(from) && isRegular(to) && !isEmptyBlob(from.oid)) {
        const score = Math.min(99.9, scoreOf(await pieces(from), await pieces(to)))
        if (score >= MIN_SCORE) pairs.push({ source, target, score })
      }
    }
    await repo.call.yieldIfDue()
  }
  return pairs.sort((a, b) => b.score - a.score || Number(keepsName(b)) - Number(keepsName(a)))
}

const nameOf = ({ path }: Difference) => path.slice(path.lastIndexOf('/') + 1)
const keepsName = ({ source, target }: Omit<Rename, 'score'>) => nameOf(source) === nameOf(target)

/** Pairs deleted files with added ones, each once. */
export async function findRenames(repo: Repo, differences: Difference[]): Promise<Rename[]> {
  const renames: Rename[] = []
  const taken = new Set<Difference>()
  const take = (rename: Rename) => {
    if (taken.has(rename.source) || taken.has(rename.target)) return
    taken.add(rename.source).add(rename.target)
    renames.push(rename)
  }
  const left = (lacking: 'from' | 'to') => differences.filter((each) => !each[lacking] && !taken.has(each))

  const byContent = new Map<string, Difference[]>()
  for (const source of left('to')) byContent.set(source.from!.oid, [...(byContent.get(source.from!.oid) ?? []), source])
  for (const target of left('from')) {
    const same = byContent.get(target.to!.oid)?.filter((each) => !taken.has(each) && isSameKind(each.from!, target.to!))
    const source = same?.find((each) => keepsName({ source: each, target })) ?? same?.[0]
    if (source) take({ source, target, score: 100 })
  }
  const [sources, targets] = [left('to'), left('from')]
  if (sources.length * targets.length <= MAX_PAIRS) (await similarPairs(repo, sources, targets)).forEach(take)
  return renames
}
