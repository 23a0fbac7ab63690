import { ArrowUpDown } from 'lucide-react'
import { useState } from 'react'
import { actionOf, type Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { enabledOptions } from '../../actions/controls/options'
import { elementsOf } from '../../actions/pathspec/elements'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { Button } from '../../ui/Button'
import { CheckField, type LabelledValue } from '../../ui/Field'
import { useForm } from '../../ui/hooks/useForm'
import { RevisionField } from '../history/parts'
import { usePathspec } from '../history/pathspec'

const factsQuery = callQuery('commitFacts', { oneAtATime: true })

function End({ label, value, onChange }: LabelledValue<string>) {
  const subject = useQuery(factsQuery, value.trim() ? [value.trim()] : null).data?.subject ?? ''
  return (
    <div className="option-row with-value">
      {label}
      <RevisionField aria-label={label} {...{ value, onChange }} />
      <span className="muted truncate">{visible(subject)}</span>
    </div>
  )
}

export function StartDialog(initial: { bad: string; good: string }) {
  const [[bad, good], setEnds] = useState([initial.bad, initial.good] as [string, string])
  const [pattern, setPattern] = useState('')
  const [form, field] = useForm({ firstParent: false, noCheckout: false, isNeutral: false })
  const pathspec = usePathspec({ scope: null, pattern, onPattern: setPattern, placeholder: 'Every file' })
  const options = enabledOptions({
    'first-parent': form.firstParent,
    'no-checkout': form.noCheckout,
    ...(form.isNeutral && { 'term-new': 'new', 'term-old': 'old' }),
  })
  const action: Action = {
    ...actionOf('bisect start', options, bad.trim(), good.trim()),
    selection: { kind: 'pattern', elements: elementsOf(pattern) },
  }
  const [badLabel, goodLabel] = form.isNeutral ? (['New', 'Old'] as const) : (['Bad', 'Good'] as const)
  return (
    <ActionDialog
      title="Bisect"
      confirm="Start"
      action={bad.trim() && good.trim() && !pathspec.isInvalid ? action : null}
    >
      <div className="bisect-ends">
        <End label={badLabel} value={bad} onChange={(text) => setEnds([text, good])} />
        <End label={goodLabel} value={good} onChange={(text) => setEnds([bad, text])} />
        <Button icon={ArrowUpDown} label="Swap the two commits" onClick={() => setEnds([good, bad])} />
      </div>
      <div className="option-row with-value">
        Only in
        {pathspec.field}
      </div>
      {pathspec.details}
      <div className="form-checks">
        <CheckField label="Test a merge as a whole, not its commits" {...field('firstParent')} />
        <CheckField label="Leave my files alone, and only name each commit" {...field('noCheckout')} />
        <CheckField label="Say old and new, as when looking for a fix" {...field('isNeutral')} />
      </div>
    </ActionDialog>
  )
}
