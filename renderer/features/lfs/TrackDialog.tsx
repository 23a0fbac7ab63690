import { useState } from 'react'
import type { Action } from '../../../shared/model/action'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { PlannedFiles } from '../../actions/controls/PlannedFiles'
import { elementsOf } from '../../actions/pathspec/elements'
import { openDialog } from '../../data/dialog'
import { CheckField, TextField } from '../../ui/Field'

function TrackDialog({ start }: { start: string }) {
  const [pattern, setPattern] = useState(start)
  const [convert, setConvert] = useState(false)
  const elements = elementsOf(pattern)
  const action: Action | null =
    elements.length === 0
      ? null
      : { verb: 'track-with-lfs', options: { convert }, selection: { kind: 'pattern', elements } }
  return (
    <ActionDialog title="Track with LFS" confirm="Track" action={action} wide>
      <TextField
        label="Files"
        className="input mono"
        placeholder="A pathspec, such as *.psd or assets/video"
        spellCheck={false}
        value={pattern}
        onChange={setPattern}
      />
      <CheckField
        label="Convert the files that are already tracked, and stage that"
        value={convert}
        onChange={setConvert}
      />
      <PlannedFiles action={action} hint="The files that change are listed here." />
    </ActionDialog>
  )
}

/** `pattern` is as it would be typed into the picker. */
export const showTrackWithLfs = (pattern = ''): void => openDialog(<TrackDialog start={pattern} />)
