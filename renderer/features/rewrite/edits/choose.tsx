import type { Bytes } from '../../../../shared/util/bytes'
import { perform } from '../../../actions/state/perform'
import { openDialog } from '../../../data/dialog'
import type { CommitRef } from '../../history/commit-ref'
import { describeLocalChanges, fixupAction, localChanges, type Part } from './actions'
import { CommitChooser } from './CommitChooser'
import { fixUpWithLocalChanges } from './edits'

/** Asks which commit to put these changes into. `noun` names them, and `paths` are their files. */
export function fixUpWith(part: Part, noun: string, paths: Bytes[]): void {
  const actionFor = (commit: CommitRef) => fixupAction(commit, part)
  const onChoose = (commit: CommitRef) => perform(actionFor(commit))
  openDialog(<CommitChooser title={`Fix up with ${noun}`} {...{ paths, actionFor, onChoose }} />)
}

const withLocalChanges = (commit: CommitRef) => fixupAction(commit, localChanges())

export function fixUpChosenCommit(): void {
  const title = `Fix up with ${describeLocalChanges()}`
  openDialog(<CommitChooser title={title} paths={null} actionFor={withLocalChanges} onChoose={fixUpWithLocalChanges} />)
}
