// The filters by which `git log` leaves commits out.
import { asBytes, toText } from '../../../shared/util/bytes'
import { isSubmodule, type Entry } from '../../../shared/model/entry'
import { bytesOf } from '../../fs/buffers'
import { Failure, unsupported } from '../call'
import type { Repo } from '../store/repo'
import { diffLines, isBinary, splitLines } from '../text/diff'
import type { Selection } from '../worktree/selection'
import { treeOf, type Commit } from './commits'
import { findRenames } from './renames'
import { diffTrees, type Difference } from '../store/trees'

export async function changesIn(repo: Repo, commit: Commit, parent: string | undefined, selection?: Selection) {
  const differences = await diffTrees(repo, await treeOf(repo, parent), commit.tree)
  if (!selection || selection.isEmpty || differences.length === 0) return differences
  const chosen = new Set(await selection.among(differences.map(({ path }) => path)))
  return differences.filter(({ path }) => chosen.has(path))
}

/**
 * History simplification: a commit whose selected paths equal a parent's is skipped, and only that parent is followed.
 */
export function simplifier(repo: Repo, selection: Selection, skipped: Set<string>) {
  return async (commit: Commit): Promise<Commit> => {
    for (const parent of commit.parents.length > 0 ? commit.parents : [undefined]) {
      if ((await changesIn(repo, commit, parent, selection)).length > 0) continue
      skipped.add(commit.oid)
      return { ...commit, parents: parent ? [parent] : [] }
    }
    return commit
  }
}

/** The syntax in which JavaScript's regular expressions differ from POSIX's extended ones. */
const FOREIGN_SYNTAX = /\[[:=.]|\\[^.*+?()[\]{}|^$\\/wWsSbB1-9]|\(\?|[*+?}]\?|\[[^\]]*\\|\[\^?\]/

export function compileRegex(written: string): RegExp {
  if (FOREIGN_SYNTAX.test(written))
    throw unsupported(`the built-in backend would read ${written} otherwise than Git does`)
  try {
    return new RegExp(toText(asBytes(written)))
  } catch (error) {
    throw new Failure(`invalid regex: ${(error as Error).message.split(': ').at(-1)}`)
  }
}

export type ContentTest = (before: string, after: string) => boolean

export const changesCountOf =
  (text: string): ContentTest =>
  (before, after) =>
    before.split(text).length !== after.split(text).length

export function changesLineWith(regex: RegExp): ContentTest {
  const matches = (line: string) => regex.test(toText(asBytes(line.replace(/\n$/, ''))))
  return (before, after) => {
    const [old, fresh] = [splitLines(before), splitLines(after)]
    if (isBinary(before) || isBinary(after) || !(old.some(matches) || fresh.some(matches))) return false
    const edits = diffLines(old, fresh)
    return edits.some(({ a, aEnd, b, bEnd }) => old.slice(a, aEnd).some(matches) || fresh.slice(b, bEnd).some(matches))
  }
}

export async function passesContentTest(repo: Repo, changes: Difference[], test: ContentTest): Promise<boolean> {
  const renames = await findRenames(repo, changes)
  const paired = new Set(renames.flatMap(({ source, target }) => [source, target]))
  const moved = renames.map(({ source, target }) => ({ from: source.from, to: target.to }))
  const read = async (entry?: Entry) =>
    entry && !isSubmodule(entry) ? bytesOf(await repo.objects.read(entry.oid)) : ''
  for (const { from, to } of [...changes.filter((change) => !paired.has(change)), ...moved]) {
    if (test(await read(from), await read(to))) return true
  }
  return false
}
