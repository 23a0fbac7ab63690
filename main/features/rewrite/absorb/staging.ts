// The commands that stage each commit's share of the hunks, one share on top of the other.
import type { GitCommand } from '../../../../shared/command/command'
import { FileLines } from '../../../../shared/diff/file-lines'
import { applied, diffLineFor, selectLines } from '../../../../shared/diff/select-lines'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { bytesOf } from '../../../fs/buffers'
import { splitBlobs } from '../../../git/objects/blobs'
import type { RepositoryState } from '../../../state/state'
import { applyCommand } from '../../changes/verbs/apply-lines'
import { onPaths } from '../core/paths'
import { spanOf } from './line-owners'
import type { StagedFile } from './targets'

/** A patch for each of the commits, which applies once those before it have. */
function patchesFor({ path, from, to, patch, hunks }: StagedFile, content: Bytes, commits: string[]): Bytes[][] {
  let base = new FileLines(content)
  return commits.map((commit, turn) => {
    if (!hunks.some(({ target }) => target === commit)) return []
    const earlier = new Set<string | null>(commits.slice(0, turn))
    let growth = 0
    const own = patch!.hunks.flatMap((hunk, at) => {
      const [{ target }, { added, removed }] = [hunks[at]!, spanOf(patch!, hunk)]
      if (earlier.has(target)) growth += added - removed
      return target === commit ? { ...hunk, oldOffset: hunk.oldOffset + growth } : []
    })
    const ranges = own.map(({ lines }) => lines)
    const partial = selectLines(
      { ...patch!, hunks: own },
      { path, ranges, reverse: false, base, baseMode: from!.mode, otherMode: to!.mode },
    )
    base = applied(base, partial)
    const setsMode = hunks[patch!.hunks.length]?.target === commit
    const header = [diffLineFor(path), ...(setsMode ? [`old mode ${from!.mode}`, `new mode ${to!.mode}`] : [])]
    return partial || setsMode ? header.map(asBytes).concat(partial?.lines.slice(1) ?? []) : []
  })
}

/** The commands for each of `commits`. The index starts as HEAD, and ORIG_HEAD has all that was staged. */
export async function stagingFor(
  state: RepositoryState,
  files: StagedFile[],
  commits: string[],
): Promise<GitCommand[][]> {
  const isDivided = ({ hunks }: StagedFile) => hunks.some(({ target }) => target !== hunks[0]!.target)
  const [divided, whole] = [files.filter(isDivided), files.filter((file) => !isDivided(file))]
  const oids = divided.map(({ from }) => from!.oid)
  const blobs = oids.length > 0 ? splitBlobs(await state.reader.blobs(oids), oids.length) : []
  const patches = divided.map((file, at) => patchesFor(file, bytesOf(blobs[at]!), commits))
  return commits.map((commit, turn) => {
    const paths = whole.filter(({ hunks }) => hunks[0]?.target === commit).map(({ path }) => path)
    const lines = patches.flatMap((each) => each[turn]!)
    return [
      ...(paths.length > 0 ? [onPaths(['git', 'reset', '--quiet', 'ORIG_HEAD'], paths)] : []),
      ...(lines.length > 0 ? [applyCommand({ lines }, true)] : []),
    ]
  })
}
