import { actionOf } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import type { Offer } from '../../../../shared/model/plan'
import { asBytes, displayPath, toBytes, type Bytes } from '../../../../shared/util/bytes'
import { staysInTree } from '../../../../shared/util/schemas'
import { countOf, formatSize, listOf } from '../../../../shared/util/wording'
import { bytesOf } from '../../../fs/buffers'
import type { RepositoryState } from '../../../state/state'
import { MAX_OFFERS, byNames, remedy, titled, withLastCommit, type Answer } from './situation'

const LARGE = 1024 * 1024
const RECENT_COMMITS = 200
const THEN_IGNORE = 'The file stays on disk. Ignore it afterwards, so that it is not committed again.'

const takeOut = (label: string, path: Bytes, from: string): Offer => ({
  label,
  action: { ...actionOf('take out'), selection: byNames([path]), from: shortOid(from) },
})

const untrackAction = (names: Bytes[]) => ({
  verb: 'rm' as const,
  options: { cached: true, r: true },
  selection: byNames(names),
})

export const secret = withLastCommit(async ({ reader }, _, name) => {
  const path = toBytes(name.replace(/^\.\/|\/$/g, ''))
  if (path === '')
    return remedy([
      'Name the file that has the secret. Deleting it in a new commit is not enough: the earlier commits still have it.',
    ])
  const commits = staysInTree(path) ? await reader.commitsChanging(path) : []
  if (commits.length === 0)
    return remedy([`No commit of this branch has ${displayPath(path)}. Give its path from the top of the repository.`])
  const unpushed = await reader.unreachedAmong(commits, ['remotes'])
  const isPushed = unpushed.length < commits.length
  return remedy(
    [
      `${displayPath(path)} is changed by ${countOf(commits.length, 'commit')} of this branch.`,
      isPushed
        ? 'It has been pushed. Replace the secret now: others may have copies, which nothing that you do here can reach. Taking it out of the history also takes a force push.'
        : 'None of them is pushed, so it is enough to take the file out of those commits.',
      THEN_IGNORE,
      'The old commits stay in this clone’s reflog and in the timeline for some weeks.',
    ],
    takeOut('Take it out of every commit', path, commits.at(-1)!),
    isPushed && { label: 'Only stop tracking it', action: untrackAction([path]) },
  )
})

export const largeFile = withLastCommit(async ({ reader }) => {
  const unpushed = await reader.unpushedCommits()
  if (unpushed.length === 0)
    return remedy(['All commits of this branch are pushed. To take a file out of those, select them in History.'])
  const files = await reader.committedFiles(unpushed.map(({ oid }) => oid))
  const bySize = files.filter(({ size }) => size >= LARGE).sort((a, b) => b.size - a.size)
  const large = bySize
    .filter(({ path }, at) => bySize.findIndex((each) => each.path === path) === at)
    .slice(0, MAX_OFFERS)
  if (large.length === 0)
    return remedy([`No file in the ${countOf(unpushed.length, 'unpushed commit')} has ${formatSize(LARGE)} or more.`])
  return remedy(
    [
      'A push sends every version of a file, even one that a later commit deletes. So it has to be taken out of each unpushed commit.',
      THEN_IGNORE,
    ],
    ...large.map(({ path, size }) =>
      takeOut(
        `Take out ${displayPath(path)} (${formatSize(size)})`,
        path,
        files.findLast((each) => each.path === path)!.commit,
      ),
    ),
  )
})

async function deletedByCommits(state: RepositoryState, head: string): Promise<Offer[]> {
  const commits = await state.reader.newestCommits(head, RECENT_COMMITS)
  const files = await state.reader.committedFiles(commits.map(({ oid }) => oid))
  const gone = files.filter(({ letter, path }) => letter === 'D' && state.positionOf(path) < 0)
  const newest = gone.filter(({ path }, at) => gone.findIndex((each) => each.path === path) === at)
  return newest.slice(0, MAX_OFFERS).map(({ path, commit }) => ({
    label: `Restore ${displayPath(path)}, deleted by ${titled(commits.find(({ oid }) => oid === commit)!)}`,
    action: { verb: 'restore', options: { source: `${shortOid(commit)}~1` }, selection: byNames([path]) },
  }))
}

export const deletedFile: Answer = async (state) => {
  const restore = (options: Record<string, boolean>, names: Bytes[]): Offer | false =>
    names.length > 0 && {
      label: `Restore ${listOf(names.map(displayPath))}`,
      action: { verb: 'restore', options, selection: byNames(names) },
    }
  const deleted = (side: 'staged' | 'unstaged') =>
    state.changed.filter((file) => file[side] === 'D' && !file.untracked).map(({ path }) => path)
  const found = remedy(
    ['Git can restore a file that was ever staged or committed. One that it has never seen may be in the timeline.'],
    restore({}, deleted('unstaged')),
    restore({ staged: true, worktree: true }, deleted('staged')),
    ...(state.branch.commit ? await deletedByCommits(state, state.branch.commit) : []),
  )
  const none = `No tracked file is missing, and none was deleted in the last ${RECENT_COMMITS} commits.`
  return found.offers.length > 0 ? found : remedy([none, ...found.findings])
}

export const untrack: Answer = async ({ reader }) => {
  const names = bytesOf(await reader.trackedButIgnored())
    .split('\0')
    .slice(0, -1)
    .map(asBytes)
  if (names.length === 0)
    return remedy(['No tracked file matches an ignore rule. Add the rule to .gitignore first, and come back.'])
  return remedy(
    [
      `Ignore rules apply only to untracked files, and Git still tracks ${listOf(names.map(displayPath))}.`,
      'Removing them from the index leaves them on your disk. Commit that; those who pull it lose their copies.',
    ],
    { label: `Stop tracking ${countOf(names.length, 'file')}`, action: untrackAction(names) },
  )
}
