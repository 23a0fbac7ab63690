import { ListChecks } from 'lucide-react'
import { useMemo, useState } from 'react'
import { NO_PATHS, type Action } from '../../../../shared/model/action'
import type { Picker } from '../../../../shared/model/plan'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { summaryOf, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { stopPicking } from './start'
import { usePicking } from './store'

type LinePicker = Extract<Picker, { kind: 'lines' }>

const PICK = 'Take a hunk, or click line numbers to pick lines'

function guidanceFor(picker: Exclude<Picker, { kind: 'rebase' }>): [title: string, how: string] {
  if (picker.kind === 'files') {
    const title = picker.verb === 'clean' ? 'Pick files to delete' : 'Pick files to stage'
    const ignored = picker.options.x ? ' Ignored files count too; Showing lists them.' : ''
    return [title, `Tick the files, and then press Run.${ignored}`]
  }
  const source = visible(picker.source ?? '')
  const texts: Record<LinePicker['purpose'], [string, string]> = {
    stage: ['Pick lines to stage', `${PICK}.`],
    unstage: ['Pick lines to unstage', `${PICK}.`],
    discard: ['Pick lines to discard', `${PICK}. The Delete key discards them.`],
    restore: [`Pick lines to restore from ${source}`, `${PICK}. They go into the files on disk.`],
    'restore-staged': [`Pick lines to restore from ${source}`, `${PICK}. They go into the index.`],
    stash: ['Pick lines to stash', 'Stage the hunks or lines, and then stash what is staged.'],
    commit: ['Pick lines to commit', 'Stage the hunks or lines, and then commit below.'],
  }
  return texts[picker.purpose]
}

function StashButton({ message }: LinePicker) {
  const stagedFiles = useApp((state) => summaryOf(state)?.stagedFiles ?? 0)
  const [stagedBefore] = useState(stagedFiles)
  const action = useMemo((): Action => {
    const argv = ['git', 'stash', 'push', '--staged', ...(message ? ['-m', message] : [])]
    return { verb: 'command', options: {}, selection: NO_PATHS, commands: [{ argv }] }
  }, [message])
  return (
    <>
      {stagedBefore > 0 && stagedFiles > 0 && (
        <span className="badge warning">{countOf(stagedBefore, 'file was', 'files were')} staged already</span>
      )}
      <ActionButton small look="primary" action={action} disabled={stagedFiles === 0}>
        Stash what is staged
      </ActionButton>
    </>
  )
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
      {picker.kind === 'lines' && picker.purpose === 'stash' && <StashButton {...picker} />}
      <Button small onClick={stopPicking}>
        Done
      </Button>
    </section>
  )
}
