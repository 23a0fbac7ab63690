import { ListChecks } from 'lucide-react'
import { isEmptySelection } from '../../../../shared/model/action'
import type { Picker } from '../../../../shared/model/plan'
import { visible } from '../../../../shared/util/bytes'
import { Button } from '../../../ui/Button'
import { stopPicking } from './start'
import { StashButton } from './stash'
import { usePicking } from './store'

type LinePicker = Extract<Picker, { kind: 'lines' }>

const PICK = 'Take a hunk, or click line numbers to pick lines'

function guidanceFor(picker: Exclude<Picker, { kind: 'rebase' }>): [title: string, how: string] {
  if (picker.kind === 'files') {
    const title = picker.verb === 'clean' ? 'Pick files to delete' : 'Pick files to stage'
    const ignored = picker.options.x ? ' Ignored files count too; Showing lists them.' : ''
    // The files that typed paths match start out ticked.
    const how = isEmptySelection(picker.selection) ? 'Tick the files' : 'Untick the files to leave out'
    return [title, `${how}, and then press Run.${ignored}`]
  }
  const source = visible(picker.source ?? '')
  const texts: Record<LinePicker['purpose'], [string, string]> = {
    stage: ['Pick lines to stage', `${PICK}.`],
    unstage: ['Pick lines to unstage', `${PICK}.`],
    discard: ['Pick lines to discard', `${PICK}. The Delete key discards them.`],
    restore: [`Pick lines to restore from ${source}`, `${PICK}. They go into the files on disk.`],
    'restore-staged': [`Pick lines to restore from ${source}`, `${PICK}. They go into the index.`],
    'restore-both': [`Pick lines to restore from ${source}`, `${PICK}. They go into the files and the index.`],
    stash: ['Pick lines to stash', 'Pick hunks, or click line numbers and pick those lines. They make one stash.'],
    commit: ['Pick lines to commit', 'Stage the hunks or lines, and then commit below.'],
  }
  return texts[picker.purpose]
}

/** Says what the picking is for, after a typed command with -p or -i. */
export function PickingBanner() {
  const picker = usePicking((state) => state.picker)
  if (!picker) return null
  const [title, how] = guidanceFor(picker)
  return (
    <section className="toolbar picking-banner" aria-label="Picking">
      <ListChecks />
      <strong className="truncate">{title}</strong>
      <span className="muted truncate spacer" title={how}>
        {how}
      </span>
      {picker.kind === 'lines' && picker.purpose === 'stash' && <StashButton />}
      <Button small onClick={stopPicking}>
        Done
      </Button>
    </section>
  )
}
