// Finds uncommitted work that one checkpoint has, and that is nowhere in the next.
import { isEmptyBlob, sameEntry } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { inspectPaths, type Root } from '../../fs/inspect'
import {
  entryOfFile,
  fullPathOf,
  isStaged,
  type Difference,
  type PathDifference,
  type PathState,
} from '../checkpoint/difference'

/** Editors and tools make and delete these all the time. */
const TEMPORARY = /(\.sw[a-p]|\.te?mp|\.lock|\.orig|~|___jb_\w+___|(^|\/)(#[^/]*#|\.#[^/]*|\.~[^/]*|4913|\.DS_Store))$/

const idsIn = ({ file, entries }: PathState) => [entryOfFile(file)?.oid, ...entries.map(({ oid }) => oid)]

/** Whether the changes went into a stash, perhaps the one that an operation makes for itself. */
function wasStashed({ refs }: Difference): boolean {
  return refs.some(({ from, to }) => {
    if (from?.kind === 'stash' && to?.kind === 'stash') return to.value.length > from.value.length
    if (to?.kind === 'gitFolder') return from?.value === null && to.value?.some(([name]) => name === 'autostash')
    return to?.name === 'MERGE_AUTOSTASH' && to.value !== null
  })
}

/** `moves` are the new messages in HEAD's reflog. */
export async function findLostWork(root: Root, difference: Difference, moves: string[]): Promise<Bytes[]> {
  const wasReset = moves.some((move) => /^(reset|checkout):/.test(move))
  const wasCommitted = moves.some((move) => move.startsWith('commit'))
  if (wasStashed(difference) || (wasCommitted && !moves[0]?.startsWith('reset:'))) return []
  const surviving = new Set(difference.paths.flatMap(({ to }) => idsIn(to)))

  const isLost = ({ path, from, to }: PathDifference) => {
    const work = from.file.is === 'saved' || isStaged(from) ? entryOfFile(from.file) : null
    if (!work || work.oid === from.committed?.oid || isEmptyBlob(work.oid) || surviving.has(work.oid)) return false
    if (to.file.is === 'missing') return from.entries.length > 0 || !TEMPORARY.test(path)
    // A clean file with a new entry is more likely to be a later edit that was staged.
    const isOldVersion = [from.committed, from.entries[0]].some((entry) => sameEntry(entry, to.entries[0]))
    return to.file.is === 'clean' && (isOldVersion || wasReset)
  }
  const lost = difference.paths.filter(isLost)
  const paths = lost.map(fullPathOf)
  // A file that seems to be missing may only have become ignored.
  const onDisk = await inspectPaths(root, paths)
  return paths.filter((_, at) => lost[at]!.to.file.is !== 'missing' || !onDisk[at])
}
