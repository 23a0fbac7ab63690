import { useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import { describeProblem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { closeDialog, openDialog } from '../../data/dialog'
import { useQuery } from '../../data/query/useQuery'
import { attempt, notify } from '../../data/notices'
import { callQuery } from '../../data/query/query'

const MAX_SHOWN = 50_000
const MAX_WARNINGS = 3

const scriptQuery = callQuery('replayScript', { scope: 'repository' })

function ExportDialog() {
  const [withEdits, setWithEdits] = useState(true)
  const [copied, setCopied] = useState('')
  const { data: script, problem } = useQuery(scriptQuery, [{ withEdits }])
  const save = async () => {
    const path = await api.saveReplayScript({ withEdits })
    if (path === null) return
    closeDialog()
    notify('note', { message: `The script is saved as ${path}.` })
  }
  const { text = '', warnings = [] } = script ?? {}
  return (
    <Dialog
      wide
      title="Export the timeline as a script"
      confirm={{ label: 'Save…', disabled: !script, onConfirm: () => attempt(save()) }}
      onClose={closeDialog}
    >
      <p>
        Run it with sh in a copy of the repository as it was before the first step, and it does the same work again.
      </p>
      <div className="toolbar">
        <label className="check">
          <input type="checkbox" checked={withEdits} onChange={({ target }) => setWithEdits(target.checked)} />
          Include the files that were edited between steps
        </label>
        <span className="spacer" />
        <Button small disabled={!script} onClick={() => attempt(api.copy(text).then(() => setCopied(text)))}>
          {script && copied === text ? 'Copied' : 'Copy'}
        </Button>
      </div>
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
      {warnings.length > 0 && (
        <Callout level="warning">
          {warnings.slice(0, MAX_WARNINGS).join(' ')}
          {warnings.length > MAX_WARNINGS &&
            ` The script has ${countOf(warnings.length - MAX_WARNINGS, 'more warning')}.`}
        </Callout>
      )}
      <pre className="command-block script selectable" role="group" aria-label="Script" tabIndex={0}>
        {visible(text.slice(0, MAX_SHOWN), '\n\t')
          .split(/^(#.*)/m)
          .map((piece, at) =>
            at % 2 ? (
              <span key={at} className="muted">
                {piece}
              </span>
            ) : (
              piece
            ),
          )}
        {text.length > MAX_SHOWN && '\n…'}
      </pre>
    </Dialog>
  )
}

export const showExport = (): void => openDialog(<ExportDialog />)
