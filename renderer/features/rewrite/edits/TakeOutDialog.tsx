import { useState } from 'react'
import { revisionOf } from '../../../../shared/model/entry'
import { actionOf, type Action } from '../../../../shared/model/action'
import { joinField } from '../../../../shared/pathspec/field'
import { literalElement } from '../../../../shared/pathspec/literal'
import type { Bytes } from '../../../../shared/util/bytes'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { elementsOf } from '../../../actions/pathspec/elements'
import type { CommitRef } from '../../history/commit-ref'
import { RevisionField } from '../../history/parts'
import { usePathspec } from '../../history/pathspec'

/** One commit starts a range that ends at HEAD. */
export function TakeOutDialog({ commits, paths = [] }: { commits: CommitRef[]; paths?: Bytes[] }) {
  const [pattern, setPattern] = useState(joinField(paths.map((path) => literalElement(path))))
  const [from, setFrom] = useState(revisionOf(commits.at(-1)!.oid))
  const [to, setTo] = useState(commits.length > 1 ? revisionOf(commits[0]!.oid) : 'HEAD')
  // A file that was added and deleted again within the range is in neither of its ends.
  const pathspec = usePathspec({ scope: null, pattern, onPattern: setPattern, placeholder: 'Such as dist/ or *.pem' })
  const elements = elementsOf(pattern)
  const selection = { kind: 'pattern' as const, elements }
  const action: Action = { ...actionOf('take out'), selection, from: from.trim(), to: to.trim() }
  const isComplete = elements.length > 0 && !pathspec.isInvalid && from.trim() !== '' && to.trim() !== ''
  return (
    <ActionDialog title="Take files out of commits" confirm="Preview" action={isComplete ? action : null}>
      <div className="edit-form">
        <div className="option-row with-value">
          Files
          {pathspec.field}
        </div>
        {pathspec.details}
        <label className="option-row with-value">
          Oldest
          <RevisionField value={from} onChange={setFrom} />
        </label>
        <label className="option-row with-value">
          Newest
          <RevisionField value={to} onChange={setTo} />
        </label>
      </div>
    </ActionDialog>
  )
}
