import { MODE, isSubmodule, type Entry } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { filesAt } from '../../history/commits'
import { branchName, upstreamOf } from '../../history/revisions'
import { isSameKind, letterOf } from '../../store/trees'
import { countApart } from '../../history/walk'
import type { Staged } from '../../store/staging-area'
import { NO_OID } from '../../store/objects'
import { Repo, gitDirAt } from '../../store/repo'
import { findUntracked, listedAs } from '../../worktree/others'
import { Selection } from '../../worktree/selection'
import { Worktree, isFlagged } from '../../worktree/worktree'

const ABSENT: Entry = { mode: '000000', oid: NO_OID }
/** The status letters of a conflict, by the stages that the index has. */
const CONFLICTS: Record<string, string> = { 1: 'DD', 2: 'AU', 12: 'UD', 3: 'UA', 13: 'DU', 23: 'AA', 123: 'UU' }

async function submoduleState(repo: Repo, path: string, { oid }: Entry): Promise<string> {
  const gitDir = gitDirAt(repo.at(`${path}/.git`))
  if (!gitDir) return 'S...'
  const inner = new Repo(repo.call, gitDir, repo.at(path))
  const kinds = (await statusRecords(inner)).map((record) => record[0])
  const hasMoved = (inner.refs.oid('HEAD') ?? oid) !== oid
  return `S${hasMoved ? 'C' : '.'}${kinds.some((kind) => kind !== '?') ? 'M' : '.'}${kinds.includes('?') ? 'U' : '.'}`
}

function conflictRecord(tree: Worktree, path: string, stages: readonly Staged[]): string {
  const all = [1, 2, 3].map((stage) => stages.find((entry) => entry.stage === stage) ?? ABSENT)
  const letters = CONFLICTS[stages.map(({ stage }) => stage).join('')]
  const modes = [...all.map(({ mode }) => mode), tree.modeOf(path) ?? ABSENT.mode]
  return ['u', letters, stages.some(isSubmodule) ? 'S...' : 'N...', ...modes, ...all.map(({ oid }) => oid), path].join(
    ' ',
  )
}

async function changeRecord(tree: Worktree, path: string, head: Entry | undefined): Promise<string | null> {
  const entry = tree.index.entry(path)
  const stats = entry && !isFlagged(entry) ? tree.stat(path) : undefined
  const mode = stats === undefined ? entry?.mode : tree.modeOf(path, stats)
  const kept = entry?.intentToAdd ? undefined : entry
  const isLink = isSubmodule(entry) && mode === MODE.submodule
  const inner = isLink ? await submoduleState(tree.repo, path, entry!) : null
  const isClean = stats === undefined || (inner ? inner === 'S...' : await tree.holds(path, entry!, stats))
  const isStaged = head?.oid !== kept?.oid || head?.mode !== kept?.mode
  if (isClean && !isStaged) return null

  const unstaged = isClean ? '.' : !mode ? 'D' : !kept ? 'A' : isSameKind(kept, { mode }) ? 'M' : 'T'
  const letters = (isStaged ? letterOf({ from: head, to: kept }) : '.') + unstaged
  const submodule = inner ?? ([head, entry].some(isSubmodule) || mode === MODE.submodule ? 'S...' : 'N...')
  const now = (unstaged === 'D' ? entry : kept) ?? ABSENT
  const before = isStaged ? (head ?? ABSENT) : now
  return ['1', letters, submodule, before.mode, now.mode, mode ?? ABSENT.mode, before.oid, now.oid, path].join(' ')
}

async function statusRecords(repo: Repo, selection?: Selection): Promise<string[]> {
  const tree = new Worktree(repo)
  const { index } = tree
  const head = await filesAt(repo, repo.refs.oid('HEAD'))
  const gone = [...head.keys()].filter((path) => !index.has(path))
  const [changes, conflicts]: [(string | null)[], string[]] = [[], []]
  const known = gone.length > 0 ? [...index.paths, ...gone].sort() : index.paths
  for (const path of selection ? await selection.among(known) : known) {
    if (index.has(path) && !index.entry(path)) conflicts.push(conflictRecord(tree, path, index.stages(path)))
    else changes.push(await changeRecord(tree, path, head.get(path)))
  }
  const untracked = findUntracked(tree)
    .filter(({ path }) => !index.has(path))
    .map(listedAs)
  const listed = selection ? await selection.among(untracked) : untracked
  return [...changes.filter((record) => record !== null), ...conflicts, ...listed.map((path) => `? ${path}`)]
}

async function branchRecords(repo: Repo): Promise<string[]> {
  const { branch } = repo.refs
  const [head, upstream] = [repo.refs.oid('HEAD'), upstreamOf(repo, branch)]
  const theirs = upstream && repo.refs.oid(upstream)
  const apart = head && theirs && (await countApart(repo, head, theirs))
  return [
    `# branch.oid ${head ?? '(initial)'}`,
    `# branch.head ${branch ? branchName(branch) : '(detached)'}`,
    ...(upstream ? [`# branch.upstream ${shortRef(upstream)}`] : []),
    ...(apart ? [`# branch.ab +${apart[0]} -${apart[1]}`] : []),
  ]
}

export async function status(repo: Repo): Promise<void> {
  const args = repo.call.parse('porcelain=? z branch u=? no-renames ignore-submodules=')
  if (args.get('porcelain') !== 'v2' || !args.has('z')) throw repo.call.lacks('other than --porcelain=v2 -z')
  const selection = args.operands.length > 0 ? new Selection(repo, args.operands) : undefined
  const records = [...(args.has('branch') ? await branchRecords(repo) : []), ...(await statusRecords(repo, selection))]
  repo.call.print(records.map((record) => `${record}\0`).join(''))
}
