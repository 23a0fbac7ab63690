import { useState } from 'react'
import type { Action } from '../../../shared/model/action'
import { api } from '../../data/bridge'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { repositoryName } from '../../data/repository-name'
import { shownRoot } from '../../data/app'
import { Button } from '../../ui/Button'
import { TextField } from '../../ui/Field'
import { Segmented } from '../../ui/Segmented'
import { attempt } from '../../data/notices'
import { elementsOf } from '../../actions/pathspec/elements'
import { RevisionField } from './parts'
import { usePathspec } from './pathspec'

const FORMATS = { '.zip': 'zip', '.tar.gz': 'tar.gz', '.tar': 'tar' }
const EXTENSION = /\.(zip|tar\.gz|tgz|tar)$/

/** Beside the repository, where it does not show up as a change. */
function suggestedFile(revision: string): string {
  const name = repositoryName(shownRoot() ?? '')
  return `../${name}${revision === 'HEAD' ? '' : `-${revision.replace(/[^\p{L}\p{N}._-]+/gu, '-')}`}.zip`
}

export function ArchiveDialog(initial: { revision: string; pattern?: string }) {
  const [revision, setRevision] = useState(initial.revision)
  const [pattern, setPattern] = useState(initial.pattern ?? '')
  const [prefix, setPrefix] = useState('')
  const [output, setOutput] = useState(() => suggestedFile(initial.revision))
  const operand = revision.trim()
  const pathspec = usePathspec({ scope: operand, pattern, onPattern: setPattern, placeholder: 'Every file' })

  // Git goes by the file's name, and writes a tar for any that it does not know.
  const extension = (EXTENSION.exec(output)?.[0].replace('.tgz', '.tar.gz') ?? '.tar') as keyof typeof FORMATS
  const action: Action = {
    verb: 'archive',
    options: { output, ...(prefix && { prefix: prefix.replace(/\/?$/, '/') }) },
    operand,
    selection: { kind: 'pattern', elements: elementsOf(pattern) },
  }
  const choose = async () => setOutput((await api.chooseArchiveFile(output)) ?? output)

  return (
    <ActionDialog
      title="Export an archive"
      confirm="Preview"
      action={operand && output && !pathspec.isInvalid ? action : null}
    >
      <div className="archive-form">
        <label className="option-row with-value">
          Revision
          <RevisionField value={revision} onChange={setRevision} />
        </label>
        <div className="option-row with-value">
          Files
          {pathspec.field}
        </div>
        {pathspec.details}
        <TextField label="Top folder" placeholder="None" value={prefix} onChange={setPrefix} />
        <div className="option-row with-value">
          Save as
          <span className="toolbar">
            <input
              className="input spacer"
              aria-label="Save as"
              value={output}
              onChange={({ target }) => setOutput(target.value)}
            />
            <Button onClick={() => attempt(choose())}>Choose…</Button>
          </span>
        </div>
        <div className="option-row with-value">
          Format
          <Segmented
            label="Format"
            value={extension}
            choices={FORMATS}
            onChange={(chosen) => setOutput(output.replace(EXTENSION, '') + chosen)}
          />
        </div>
      </div>
    </ActionDialog>
  )
}
