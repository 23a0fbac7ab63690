import { createElement } from 'react'
import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { revisionOf, shortOid } from '../../../shared/model/entry'
import { countOf } from '../../../shared/util/wording'
import type { MenuChoice } from '../../actions/menus/Menu'
import { headName, currentBranch, headCommit } from '../../data/app'
import type { CommitRef } from '../history/commit-ref'
import { switchAction } from './actions'
import { dialogChoice, mergeChoices, resetChoice } from './choices'
import { NewBranchDialog, TagDialog } from './dialogs/branch'
import { openRebaseEditor, startingRebase } from '../rewrite/open'
import { currentListing } from './queries'

const MAX_BRANCHES = 3

const isMerge = ({ parents }: CommitRef) => parents.length > 1

export const checkOutChoice = (oid: string): MenuChoice => ({
  label: 'Check out',
  detail: 'detaches HEAD',
  action: switchAction({ detach: true }, revisionOf(oid)),
})

function checkOutChoices({ oid }: CommitRef): MenuChoice[] {
  const branches = currentListing().branches.filter((branch) => branch.oid === oid && branch.name !== currentBranch())
  return [
    ...branches
      .slice(0, MAX_BRANCHES)
      .map(({ name }) => ({ label: `Switch to ${visible(name)}`, action: switchAction({}, name) })),
    checkOutChoice(oid),
    dialogChoice('New branch here', createElement(NewBranchDialog, { start: revisionOf(oid) })),
    dialogChoice('New tag here', createElement(TagDialog, { commit: revisionOf(oid) })),
  ]
}

/** Commits are cherry-picked oldest first, and reverted newest first. */
const REPLAYS = {
  'cherry-pick': { title: 'Cherry-pick', isOldestFirst: true },
  revert: { title: 'Revert', isOldestFirst: false },
}

/** A merge has a change only against one of its parents, so there is a choice for each. */
export function replayChoices(verb: keyof typeof REPLAYS, commits: CommitRef[]): MenuChoice[] {
  const { title, isOldestFirst } = REPLAYS[verb]
  const revisions = (isOldestFirst ? commits.toReversed() : commits).map(({ oid }) => revisionOf(oid))
  if (commits.length > 1 || !isMerge(commits[0]!)) {
    const hasMerge = commits.some(isMerge)
    return [
      {
        label: commits.length > 1 ? `${title} ${countOf(commits.length, 'commit')}` : title,
        detail: hasMerge ? 'merges against their first parent' : undefined,
        action: actionOf(verb, hasMerge ? { mainline: '1' } : {}, ...revisions),
      },
    ]
  }
  return commits[0]!.parents.map((parent, at) => ({
    label: `${title} against parent ${at + 1}`,
    detail: shortOid(parent),
    action: actionOf(verb, { mainline: String(at + 1) }, ...revisions),
  }))
}

function combineChoices({ oid }: CommitRef): MenuChoice[] {
  if (oid === headCommit()) return []
  const revision = revisionOf(oid)
  return [
    ...mergeChoices(revision),
    { label: `Rebase ${headName()} onto it`, action: actionOf('rebase', {}, revision) },
    resetChoice(revision),
  ]
}

function rebaseChoice(commits: CommitRef[]): MenuChoice {
  const [parent] = commits.at(-1)!.parents
  const base = parent ? revisionOf(parent) : null
  const chosen = commits.map(({ oid }) => oid)
  return {
    label: 'Rebase interactively from here…',
    action: () => startingRebase(base, chosen),
    onSelect: () => openRebaseEditor(base, chosen),
  }
}

/** What can be done with the commits that are selected, newest first. */
export function commitChoices(commits: CommitRef[]): MenuChoice[][] {
  if (commits.length === 0) return []
  const only = commits.length === 1 ? commits[0] : undefined
  const picks = only?.oid === headCommit() ? [] : replayChoices('cherry-pick', commits)
  return [
    only ? checkOutChoices(only) : [],
    [...picks, ...replayChoices('revert', commits)],
    [...(only ? combineChoices(only) : []), ...(commits.some(isMerge) ? [] : [rebaseChoice(commits)])],
  ]
}
