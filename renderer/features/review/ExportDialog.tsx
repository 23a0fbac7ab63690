import { useState } from 'react'
import { actionOf } from '../../../shared/model/action'
import { toBytes } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { repositoryName } from '../../data/repository-name'
import { shownRoot } from '../../data/app'
import { headNames } from '../history/head-names'
import { RevisionField } from '../history/parts'
import { Button } from '../../ui/Button'
import { CheckField, TextField, MessageField } from '../../ui/Field'
import { openDialog } from '../../data/dialog'
import { attempt } from '../../data/notices'

function ExportDialog(initial: { range: string }) {
  const [range, setRange] = useState(initial.range)
  const [version, setVersion] = useState('1')
  const [hasCover, setHasCover] = useState(false)
  const [cover, setCover] = useState('')
  const [folder, setFolder] = useState(`../${repositoryName(shownRoot() ?? '')}-patches`)
  const words = range.trim().split(/\s+/).filter(Boolean)
  const count = /^-(\d+)$/.exec(words[0] ?? '')?.[1]
  const options = {
    ...(version !== '1' && version !== '' && { 'reroll-count': version }),
    ...(hasCover && { 'cover-letter': true }),
    ...(count && { 'max-count': count }),
    'output-directory': folder,
  }
  const action = {
    ...actionOf('format-patch', options, ...words.slice(count ? 1 : 0)),
    ...(hasCover && cover.trim() && { content: toBytes(cover.trim()) }),
  }
  const choose = async () => setFolder((await api.choosePatchPaths('output'))[0] ?? folder)
  return (
    <ActionDialog
      title="Export commits as patches"
      confirm="Preview"
      action={words.length > 0 && folder !== '' ? action : null}
    >
      <label className="option-row with-value">
        Commits
        <RevisionField placeholder="main..topic, or -3 for the last three" value={range} onChange={setRange} />
      </label>
      <TextField label="Version" type="number" min={1} value={version} onChange={setVersion} />
      <div className="toolbar folder-field">
        <TextField label="Folder" value={folder} onChange={setFolder} />
        <Button onClick={() => attempt(choose())}>Choose…</Button>
      </div>
      <CheckField label="With a cover letter" value={hasCover} onChange={setHasCover} />
      {hasCover && (
        <MessageField
          label="Cover letter"
          placeholder="Its subject, an empty line, and its text"
          value={cover}
          onChange={setCover}
        />
      )}
    </ActionDialog>
  )
}

/** With no range, the commits that the upstream lacks. */
export function askToExport(range?: string): void {
  if (range !== undefined) return openDialog(<ExportDialog range={range} />)
  attempt(headNames().then(({ upstream }) => askToExport(upstream ? `${upstream}..HEAD` : '-1')))
}
