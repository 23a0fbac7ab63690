// What an undo or a redo would do that it would not have done right after the action, because of what has happened since.
import { shortOid } from '../../shared/model/entry'
import type { Direction } from '../../shared/model/journal'
import { shortRef } from '../../shared/model/ref-names'
import { displayPath, visible } from '../../shared/util/bytes'
import { countOf, listOf } from '../../shared/util/wording'
import type { Git } from '../git/git'
import { readCommit } from '../git/objects/commit'
import { readTreeDifferences } from '../git/objects/diff-tree'
import { listCommitsIn } from '../git/objects/reachable'
import { withObjectsFrom } from '../git/objects/streaming'
import { readCheckedOutBranches } from '../git/refs/for-each-ref'
import type { JournalContext } from './context'
import { isExternal } from './external-paths'
import { ofKind, type Item } from './items'
import type { JournalRecord, Position } from './journal'
import { WORKTREE_CONFIG } from './snapshot/sections'
import type { Objects } from './store/objects'
import { isRemoteTracking, isSymbolic, readTips, tipsWhere, withValues, type Tips } from './store/tips'

const MAX_COUNTED = 10_000
const MAX_NAMED = 3
const BRANCHES = 'refs/heads/'

const isLocal = (name: string) => name === 'HEAD' || /^refs\/(heads|tags)\//.test(name)
const place = ({ branch, commit }: Position) =>
  branch === null ? `the commit ${shortOid(commit ?? '')}` : visible(branch)

/** The repository's refs before and after the items are written. Null if none of them is a branch, a tag or HEAD. */
async function refsAround(git: Git, objects: Objects, items: readonly Item[], known?: Tips) {
  const top = items.filter(({ scope }) => scope === '')
  const moved = [...ofKind(top, 'ref'), ...ofKind(top, 'head')].filter(({ name }) => isLocal(name))
  if (moved.length === 0) return null
  const before = known ?? (await readTips(git))
  const after = withValues(
    before,
    moved.map(({ name, value }) => [name, value]),
  )
  // The commits that the items name may be in the store alone.
  const withStore = withObjectsFrom(git, objects.folder)
  const tips = tipsWhere(before, (name) => moved.some((item) => item.name === name))
  const unreachedBy = async (holds: (name: string) => boolean) =>
    (await listCommitsIn(withStore, { tips, bases: tipsWhere(after, holds) }, MAX_COUNTED)).map(({ oid }) => oid)
  return { after, unreachedBy, orphans: await unreachedBy((name) => isLocal(name) || isRemoteTracking(name)) }
}

/** How many commits writing these items would leave on no branch. */
export const countOrphans = async (
  { git, journal }: JournalContext,
  items: readonly Item[],
  tips?: Tips,
): Promise<number> => (await refsAround(git, journal.store.objects, items, tips))?.orphans.length ?? 0

export async function readPosition({ engine }: JournalContext): Promise<Position> {
  const { branch, commit } = await engine.stateFingerprint()
  return { branch, commit }
}

async function nameCommits(git: Git, oids: readonly string[]): Promise<string> {
  const describe = async (oid: string) =>
    `${shortOid(oid)} "${visible((await readCommit(git, oid)).message.split('\n')[0]!)}"`
  return listOf([...(await Promise.all(oids.slice(0, MAX_NAMED).map(describe))), ...oids.slice(MAX_NAMED)], MAX_NAMED)
}

const onNoBranch = async (git: Git, oids: string[]) =>
  `${countOf(oids.length, 'commit')} on no branch: ${await nameCommits(git, oids)}`

/** As in "2 commits on no branch: ...". Null if writing the items leaves none. */
export async function describeOrphans(git: Git, objects: Objects, items: readonly Item[]): Promise<string | null> {
  const { orphans = [] } = (await refsAround(git, objects, items)) ?? {}
  return orphans.length > 0 ? onNoBranch(git, orphans) : null
}

interface Step {
  record: JournalRecord
  direction: Direction
  /** The items that it writes. */
  items: readonly Item[]
  /** Those among them that were changed since. */
  edited: readonly Item[]
}

/** Whether the step would leave changes that belong to one commit or branch on another. */
async function findMisplacedWork(
  { git }: JournalContext,
  step: Step,
  now: Position,
  after?: Tips,
): Promise<string | null> {
  const { record, direction } = step
  if (!record.lastStep) return null
  const { from: target, to: expected } = record.lastStep
  const top = step.items.filter(({ scope }) => scope === '')
  const head = ofKind(top, 'head').find(({ name }) => name === 'HEAD')?.value
  // To delete the branch that is checked out is refused outright.
  const movesOwnBranch = ofKind(top, 'ref').some(({ name, value }) => value && name === `${BRANCHES}${now.branch}`)
  const hasLeft = now.branch !== expected.branch || (now.branch === null && now.commit !== expected.commit)
  const hasMoved = now.commit !== expected.commit

  if (head !== undefined) {
    const commit = isSymbolic(head) ? (after?.get(head) ?? null) : head
    if (hasMoved)
      return `HEAD has moved to other commits since. The ${direction} would leave their changes on ${place(target)}, uncommitted.`
    if (commit === target.commit) return null
    return `${place(target)} has been ${commit ? 'moved' : 'deleted'} since, so the files would not match it: the difference would show as uncommitted changes.`
  }
  const paths = [...ofKind(top, 'file'), ...ofKind(top, 'entry')]
  if (hasLeft && (paths.length > 0 || movesOwnBranch))
    return `This was done on ${place(expected)}, and you are on ${place(now)} now. The ${direction} would put its changes there.`
  if (!hasMoved || movesOwnBranch || ofKind(top, 'entry').length === 0) return null
  const committed = await readTreeDifferences(git, expected.commit, now.commit).catch(() => null)
  const names = ofKind(top, 'entry').flatMap(({ name }) => (committed?.has(name) === false ? [] : displayPath(name)))
  return names.length > 0
    ? `Later commits have changed ${listOf(names)}. The ${direction} would stage the older content.`
    : null
}

async function findSecondCheckout({ git }: JournalContext, { items, direction }: Step): Promise<string | null> {
  const heads = ofKind(items, 'head').filter(({ scope }) => scope === '')
  const branch = heads.find(({ name }) => name === 'HEAD')?.value
  const holder = branch?.startsWith(BRANCHES) && (await readCheckedOutBranches(git)).get(branch)
  if (!holder) return null
  return `${visible(shortRef(branch!))} is checked out in ${visible(holder)} now. The ${direction} would check it out here as well.`
}

/** Undo runs without a dialog, so an entry from someone else could otherwise write anywhere, or name a program. */
function findWideReach(repository: JournalContext, { record, items, direction }: Step): string | null {
  const reachesFar = (item: Item) =>
    isExternal(item) ||
    (item.kind === 'section' && !item.name.startsWith('branch.')) ||
    (item.kind === 'gitFile' && item.name === WORKTREE_CONFIG)
  if (!items.some(reachesFar) || !repository.mayBeForeign(record)) return null
  return `The ${direction} writes ${items.some(isExternal) ? 'outside this working tree' : "the repository's config"}. Check that you know this action.`
}

/** `risks` need the user's consent. `notes` are only shown. */
export async function assessStep(
  repository: JournalContext,
  step: Step,
): Promise<{ risks: string[]; notes: string[] }> {
  const { record, direction, items, edited } = step
  const reach = findWideReach(repository, step)
  // The user agreed to the rest before the step that was interrupted, and its refs may be half written.
  if (record.halfway) return { risks: reach ? [reach] : [], notes: [] }
  const { git, journal } = repository
  const [now, refs] = await Promise.all([readPosition(repository), refsAround(git, journal.store.objects, items)])
  const { lastStep } = record
  const orphans = refs?.orphans ?? []
  // Undoing a commit leaves it on no branch by design, but its changes stay in sight only on the branch where it was made.
  const isAsMeant =
    orphans.length <= (lastStep?.orphans ?? Infinity) &&
    !lastStep?.forced?.some((forced) => forced === direction || direction === 'undo') &&
    !edited.some(({ kind }) => kind === 'ref' || kind === 'head') &&
    (!lastStep || lastStep.to.branch === now.branch)
  const risks = [
    reach,
    lastStep?.doubt,
    orphans.length > 0 && !isAsMeant && `The ${direction} would leave ${await onNoBranch(git, orphans)}.`,
    await findMisplacedWork(repository, step, now, refs?.after),
    await findSecondCheckout(repository, step),
  ]

  const isOrphan = new Set(orphans)
  const madeCommits = refs && direction === 'undo' && lastStep?.orphans !== 0
  const pushed = madeCommits ? (await refs.unreachedBy(isLocal)).filter((oid) => !isOrphan.has(oid)) : []
  const isOnRemote = pushed.length > 0 && orphans.length < (lastStep?.orphans ?? Infinity)
  const notes = isOnRemote
    ? [
        `Already pushed: ${await nameCommits(git, pushed)}. Undo changes nothing on the remote, so the next push would need force.`,
      ]
    : []
  return { risks: risks.filter((risk) => typeof risk === 'string'), notes }
}
