import { revisionOf } from '../../../../shared/model/entry'
import { changedNames, type ChangedFileRow, type CommitPair } from '../../../../shared/features/history/files'
import type { DiffFile } from '../../../../shared/ipc/diff'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { choicesForPath, restoreChoice } from '../choices'
import type { CommitRef } from '../commit-ref'
import { difftoolChoice, type Sides } from '../line-choices'
import { showTree } from '../open'
import { commitFileMenuSlot } from '../slots'

type ChangedFile = DiffFile | ChangedFileRow

export function sidesOf({ from, to }: CommitPair, { path, state, renamedFrom }: ChangedFile): Sides {
  return {
    old: from && (renamedFrom || state !== 'added') ? { path: renamedFrom ?? path, commit: from } : null,
    new: state === 'deleted' ? null : { path, commit: to },
  }
}

export function choicesForFile(pair: CommitPair, file: ChangedFile, commit?: CommitRef): MenuChoice[][] {
  const sides = sidesOf(pair, file)
  const holder = sides.new ? pair.to : pair.from!
  const browse = { label: 'Show the whole file', onSelect: () => showTree(revisionOf(holder), file.path) }
  const after = sides.new ? [{ ...restoreChoice(pair.to, file.path), detail: 'after the change' }] : []
  const before = sides.old ? [{ ...restoreChoice(pair.from!, sides.old.path), detail: 'before the change' }] : []
  return [
    [browse, ...choicesForPath(holder, file.path), difftoolChoice(file, { kind: 'commits', pair })],
    [...after, ...before],
    ...(commit ? commitFileMenuSlot.values.flatMap((groupsFor) => groupsFor(commit, changedNames(file))) : []),
  ]
}
