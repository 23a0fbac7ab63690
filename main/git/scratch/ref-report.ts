import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Bytes } from '../../../shared/util/bytes'
import { textOf } from '../../fs/buffers'
import { readLocalConfig } from '../config/config'
import type { Git } from '../git'
import { commonDirOf, readGitFile, readGitFolderState, refStorageOf } from '../git-folder'
import { listCommits } from '../history/graph'
import { readPathsBetween } from '../objects/diff-tree'
import { oneALine } from '../objects/streaming'
import { readRefValues } from '../refs/all-refs'
import { readOtherHeads } from '../refs/other-heads'
import { readHead } from '../refs/ref-values'
import { readStashEntries } from '../refs/stash'

const MAX_COUNTED = 8
const MAX_NAMED = 5
/** The stash list is reported by itself. */
const STASH = 'refs/stash'

export interface RefMove {
  name: string
  /** An object, or the ref that a symbolic one points to. */
  from: string | null
  to: string | null
  /** How many commits a branch gains and loses by the move. */
  gained?: number
  lost?: number
}

export async function observeRefs(git: Git) {
  const [head, refs, sections, heads, { operation }, log] = await Promise.all([
    readHead(git),
    readRefValues(git),
    readLocalConfig(git).then((config) => config.sections()),
    readOtherHeads(git),
    readGitFolderState(git),
    refStorageOf(git).then((storage) => storage.readLog('HEAD')),
  ])
  const stashes = refs.has(STASH) ? await readStashEntries(git) : []
  const commit = head.startsWith('refs/') ? (refs.get(head) ?? null) : head
  return { head, commit, refs, stashes, sections, heads, operation, log: log ?? '' }
}

type Observed = Awaited<ReturnType<typeof observeRefs>>

function keysThatDiffer<V>(before: Map<string, V>, after: Map<string, V>): string[] {
  const keys = new Set([...before.keys(), ...after.keys()])
  return [...keys].filter((key) => !isDeepStrictEqual(before.get(key), after.get(key)))
}

const isObject = (value: string | null): value is string => value !== null && !value.startsWith('refs/')

async function counted(scratch: Git, move: RefMove): Promise<RefMove> {
  if (!isObject(move.from) || !isObject(move.to) || move.from === move.to) return move
  const counts = await scratch.line(['rev-list', '--left-right', '--count', `${move.from}...${move.to}`, '--'])
  const [lost, gained] = counts?.split('\t').map(Number) ?? []
  return { ...move, lost, gained }
}

/** The commits that were reachable from these tips, and that nothing reaches any more. Newest first. */
async function unreachableCommits(scratch: Git, tips: string[], { refs, head, heads }: Observed) {
  const held = new Set([head, ...heads.values()])
  if (tips.length > 0) refs.forEach((value, name) => name !== STASH && held.add(value))
  const dropped = tips.filter((oid) => !held.has(oid))
  if (dropped.length === 0) return { count: 0, newest: [] }
  // `--not --all` would fail at a broken ref.
  const args = ['rev-list', '--ignore-missing', '--encoding=UTF-8', '--format=%s', '--topo-order', '--stdin']
  const input = oneALine([...dropped, ...[...held].filter(isObject).map((oid) => `^${oid}`)])
  const listed = [...textOf(await scratch.output(args, { input })).matchAll(/^commit (\w+)\n(.*)$/gm)]
  return {
    count: listed.length,
    newest: listed.slice(0, MAX_NAMED).map(([, oid, subject]) => ({ oid: oid!, subject: subject! })),
  }
}

/** The paths that differ between any two commits that HEAD went through, as it does in a rebase. */
async function pathsOnTheWay(scratch: Git, before: Observed, { log }: Observed): Promise<Bytes[]> {
  // While HEAD has no reflog of its own in a reftable, Git shows that of its branch.
  const added = log.startsWith(before.log) ? log.slice(before.log.length) : log
  const visited = [...added.matchAll(/^\w+ (?!0+ )(\w+) /gm)].map(([, oid]) => oid!)
  const commits = before.commit ? [before.commit, ...visited] : visited
  const steps = commits.slice(1).map((to, at) => `${to} ${commits[at]}\n`)
  return steps.length < 2 ? [] : readPathsBetween(scratch, steps.join(''))
}

/** The objects that exist only in the rehearsal. */
async function objectsMade(scratch: Git): Promise<string[]> {
  const paths = await readdir(join(await commonDirOf(scratch), 'objects'), { recursive: true })
  return paths
    .filter((path) => /^[0-9a-f]{2}[\\/][0-9a-f]{38,}$/.test(path))
    .map((path) => path.slice(0, 2) + path.slice(3))
}

/** Everything that a rehearsal changed, apart from files and the index. */
export async function reportRefs(scratch: Git, before: Observed) {
  const after = await observeRefs(scratch)
  const names = before.refs.namesUnlike(after.refs).filter((name) => name !== STASH)
  // Deleted and moved refs come before new ones, each in the order of their names.
  names.sort((a, b) => Number(before.refs.has(b)) - Number(before.refs.has(a)))
  const moved = names.map((name): RefMove => ({
    name,
    from: before.refs.get(name) ?? null,
    to: after.refs.get(name) ?? null,
  }))
  const detachedTip = isObject(before.head) && before.head !== after.head ? [before.head] : []
  const [refs, commit, orphans, visited, made, done] = await Promise.all([
    Promise.all(moved.map(async (move, at) => (at < MAX_COUNTED ? counted(scratch, move) : move))),
    counted(scratch, { name: 'HEAD', from: detachedTip[0] ?? null, to: isObject(after.head) ? after.head : null }),
    unreachableCommits(scratch, [...detachedTip, ...moved.map(({ from }) => from).filter(isObject)], after),
    pathsOnTheWay(scratch, before, after),
    objectsMade(scratch),
    readGitFile(scratch, 'rebase-merge/done'),
  ])
  const isMade = new Set(made)
  const newTips = [after.commit, ...moved.map(({ to }) => to)].filter(isObject).filter((oid) => isMade.has(oid))
  const walked =
    newTips.length > 0 ? await listCommits(scratch, before.commit ? [...newTips, `^${before.commit}`] : newTips) : []
  const otherHeads = keysThatDiffer(before.heads, after.heads)
  const pair = <Key extends keyof Observed>(key: Key) => ({ from: before[key], to: after[key] })
  return {
    head: { ...commit, ...pair('head') },
    commit: pair('commit'),
    newCommits: walked.filter(({ oid }) => isMade.has(oid)),
    operation: pair('operation'),
    stashes: pair('stashes'),
    refs,
    sections: keysThatDiffer(before.sections, after.sections).map((name) => ({
      name,
      from: before.sections.get(name) ?? [],
      to: after.sections.get(name) ?? [],
    })),
    /** By their names, such as `worktrees/<id>/HEAD`. */
    otherHeads,
    /** Those of `otherHeads` whose worktrees are new. */
    newHeads: otherHeads.filter((name) => !before.heads.has(name)),
    orphans,
    visited,
    made,
    /** The steps that a rebase has begun, if it is still in progress. */
    rebaseDone: done ? textOf(done).trimEnd().split('\n') : [],
  }
}

export type RefReport = Awaited<ReturnType<typeof reportRefs>>
