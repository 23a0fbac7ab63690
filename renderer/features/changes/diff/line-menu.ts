import type { DiffSide } from '../../../../shared/diff/diff'
import { summaryOf, useApp } from '../../../data/app'
import type { LineChoice, LineInFile } from '../../../diff/props'
import { lineChoices } from '../../history/line-choices'
import { canEdit, editLine } from '../edit/start'

/** For a diff of the list of changes. */
export function choicesForLine(at: LineInFile): LineChoice[][] {
  const { file, diff } = at
  const commit = summaryOf(useApp.getState())?.branch.commit
  const sides = {
    old: commit ? { path: file.renamedFrom ?? file.path, commit } : null,
    new: { path: file.path, commit: null },
  }
  const edit = { label: 'Edit here', keys: 'F2', onSelect: () => editLine(at) }
  return [canEdit(file, diff) ? [edit] : [], ...lineChoices(at, sides)]
}

/** For a diff of a plan or of the timeline. Its lines are looked for in the file on disk. */
export function choicesOnDisk(at: LineInFile): LineChoice[][] {
  const { file, diff } = at
  const onDisk = (side?: DiffSide) => (side ? { path: file.path, commit: null } : null)
  return lineChoices(at, { old: onDisk(diff.comparison?.from), new: onDisk(diff.comparison?.to) })
}
