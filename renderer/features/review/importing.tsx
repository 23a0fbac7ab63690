import { useState } from 'react'
import type { PatchSource } from '../../../shared/ipc/review'
import { describeProblem, toProblem, type Problem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { useApp, shownRoot } from '../../data/app'
import { RevisionField } from '../history/parts'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import type { MenuChoice } from '../../actions/menus/Menu'
import { closeDialog, openDialog } from '../../data/dialog'
import { attempt, notify } from '../../data/notices'
import { showView, isViewShown } from '../../data/views'
import { reviewBranch } from './following'
import { useReview, REVIEW_VIEW } from './store'
import { reviewInbox } from './queries'

export async function importPatches(source: PatchSource): Promise<void> {
  const root = shownRoot()
  showView(REVIEW_VIEW)
  useReview.setState({ isImporting: true, problems: [] })
  try {
    const { added, known, problems, firstKey } = await api.importPatches(source)
    if (root !== shownRoot()) return
    useReview.setState(({ imports }) => ({
      imports: imports + 1,
      problems,
      ...(firstKey && { selected: firstKey, file: null, comparedWith: null }),
    }))
    reviewInbox.refetch()
    if (added + known > 0) {
      notify('note', {
        message: `Imported ${countOf(added, 'mail')}.`,
        nextStep: known > 0 ? `${known} here already.` : undefined,
      })
    }
  } finally {
    useReview.setState({ isImporting: false }, root)
  }
}

export async function importByDialog(kind: 'files' | 'folder'): Promise<void> {
  const paths = await api.choosePatchPaths(kind)
  if (paths.length > 0) await importPatches({ kind: 'paths', paths })
}

function RangeDialog() {
  const [range, setRange] = useState('')
  const [problem, setProblem] = useState<Problem | null>(null)
  const confirm = () => reviewBranch(range).then(closeDialog, (error: unknown) => setProblem(toProblem(error)))
  return (
    <Dialog
      title="Review a branch or range"
      confirm={{ label: 'Review', disabled: range.trim() === '', onConfirm: () => attempt(confirm()) }}
      onClose={closeDialog}
    >
      <label className="option-row with-value">
        Commits
        <RevisionField placeholder="A branch, or main..topic" value={range} onChange={setRange} />
      </label>
      <p className="muted">
        A branch is compared with the main branch or the current one, whichever is nearer. Each time it moves, it gets a
        new round.
      </p>
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
    </Dialog>
  )
}

export const importRange = (): void => openDialog(<RangeDialog />)

export const IMPORT_CHOICES: MenuChoice[] = [
  { label: 'Files…', detail: '.patch, .diff, .eml, .mbox, .gz', onSelect: () => importByDialog('files') },
  { label: 'A folder or Maildir…', onSelect: () => importByDialog('folder') },
  { label: 'A branch or range…', onSelect: importRange },
]

/** True if what was dropped is for the inbox. */
export async function importDropped(paths: string[]): Promise<boolean> {
  if (useApp.getState().workspace.kind !== 'open') return false
  const isForInbox = isViewShown(REVIEW_VIEW) || (await api.looksLikePatches(paths[0]!))
  if (isForInbox) await importPatches({ kind: 'paths', paths })
  return isForInbox
}
