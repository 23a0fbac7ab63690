import { Inbox } from 'lucide-react'
import { revisionOf } from '../../../shared/model/entry'
import { inGroup } from '../../actions/menus/commands'
import type { Ref } from '../../../shared/features/refs/listing'
import type { CommitRef } from '../history/commit-ref'
import type { MenuChoice } from '../../actions/menus/Menu'
import type { Feature } from '../feature'
import { commitExportSlot } from '../history/slots'
import { refMenuSlot } from '../refs/slots'
import { askToExport } from './ExportDialog'
import { REVIEW_VIEW } from './store'
import { ReviewView } from './ReviewView'
import { REVIEW_GROUP, reviewCommands } from './commands'
import { reviewBranch } from './following'
import { importWhenOpen } from './import-when-open'
import { importDropped } from './importing'
import { followRuns } from './triage/runs'

/** `git format-patch -3` takes a commit and the two before it, whichever were selected. */
const areConsecutive = (commits: CommitRef[]) =>
  commits.slice(1).every(({ oid }, at) => commits[at]!.parents.join() === oid)

const exportChoice = (commits: CommitRef[]): MenuChoice => ({
  label: 'Export as patches…',
  ...(!areConsecutive(commits) && { disabled: true, detail: 'needs consecutive commits' }),
  onSelect: () => askToExport(`-${commits.length} ${revisionOf(commits[0]!.oid)}`),
})

const reviewChoices = ({ kind, revision }: Ref): MenuChoice[] =>
  kind === 'tag' ? [] : [{ label: 'Review', onSelect: () => reviewBranch(revision) }]

export const review: Feature = {
  views: [
    {
      id: REVIEW_VIEW,
      label: 'Review',
      icon: Inbox,
      Content: ReviewView,
      command: { id: 'show-review', group: REVIEW_GROUP },
    },
  ],
  commands: () => inGroup(REVIEW_GROUP, reviewCommands()),
  onEvent(event) {
    if (event.kind === 'patches') importWhenOpen(event.paths, event.root)
    if (event.kind === 'command-runs') followRuns(event)
  },
  onDrop: importDropped,
  slots: [commitExportSlot.with(exportChoice), refMenuSlot.with(reviewChoices)],
}
