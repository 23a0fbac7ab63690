// The commits and branches that a rewrite of some commits would reach.
import { dirname, join } from 'node:path'
import { readSmallBuffer, readSmallFile } from '../../fs/small-files'
import { textOf } from '../../fs/buffers'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'
import { readRefValues } from '../refs/all-refs'
import { readCheckedOutBranches } from '../refs/for-each-ref'
import { gitDirOfHead, readOtherHeads } from '../refs/other-heads'
import { readHead } from '../refs/ref-values'
import { MAX_COMMITS, listCommits, type GraphCommit } from './graph'

export interface StackBranch {
  /** The full name. */
  ref: string
  tip: string
  /** The path of another worktree that is using the branch. */
  heldBy: string | null
}

/** The commits, and those between them and HEAD or a local branch, in no order. Null if there are too many. */
async function listOnTop(git: Git, oids: string[]): Promise<GraphCommit[] | null> {
  const [own, base] = await Promise.all([
    listCommits(git, oids, ['--no-walk']),
    oids.length > 1 ? git.line(['merge-base', '--octopus', ...oids]) : null,
  ])
  const found = new Map<string, GraphCommit>()
  // One walk is enough if a commit lies below all the others.
  for (const commit of own.toReversed().sort((a, b) => Number(b.oid === base) - Number(a.oid === base))) {
    if (found.has(commit.oid)) continue
    const above = await listCommits(git, ['HEAD', `^${commit.oid}`], ['--ancestry-path', '--branches'])
    for (const each of [commit, ...above]) found.set(each.oid, each)
    if (found.size > MAX_COMMITS) return null
  }
  return [...found.values()]
}

/** A worktree also holds the branch that it is rebasing or bisecting, though its HEAD is detached meanwhile. */
async function branchesInOperations(git: Git): Promise<[ref: string, worktree: string][]> {
  const detached = [...(await readOtherHeads(git))].filter(([, value]) => !value.startsWith('refs/'))
  const heldAt = async ([head]: [string, string]): Promise<[string, string][]> => {
    const gitDir = await gitDirOfHead(git, head)
    const read = async (name: string) => textOf((await readSmallBuffer(join(gitDir, name))) ?? Buffer.alloc(0)).trim()
    const [link, bisected, ...rebased] = await Promise.all(
      ['gitdir', 'BISECT_START', 'rebase-merge/head-name', 'rebase-apply/head-name'].map(read),
    )
    return [`refs/heads/${bisected}`, ...rebased].map((ref) => [ref, dirname(link || gitDir)])
  }
  return (await Promise.all(detached.map(heldAt))).flat()
}

/** Null if more than `MAX_COMMITS` lie on top of the commits. */
export async function readStack(git: Git, oids: string[]) {
  const [commits, values, head, checkedOut, inOperations, shallow] = await Promise.all([
    oids.length > MAX_COMMITS ? null : listOnTop(git, oids),
    readRefValues(git),
    readHead(git),
    readCheckedOutBranches(git),
    branchesInOperations(git),
    commonDirOf(git).then((folder) => readSmallFile(join(folder, 'shallow'))),
  ])
  if (!commits) return null
  const [tips, holders] = [new Set(commits.map(({ oid }) => oid)), new Map([...inOperations, ...checkedOut])]
  const branches: StackBranch[] = []
  values.forEach((tip, ref) => {
    if (ref.startsWith('refs/heads/') && tips.has(tip))
      branches.push({ ref, tip, heldBy: ref === head ? null : (holders.get(ref) ?? null) })
  })
  const cutOff = commits
    .filter(({ oid, parents }) => parents.length === 0 && shallow?.includes(oid))
    .map(({ oid }) => oid)
  return { commits, cutOff, branches, headRef: head.startsWith('refs/') ? head : null }
}
