import { CircleHelp } from 'lucide-react'
import { isEmptySelection } from '../../../../shared/model/action'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import type { Reasons } from '../../../../shared/model/listing'
import { selectionOf, useChanges } from '../store'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { useQuery } from '../../../data/query/useQuery'
import { Popover } from '../../../ui/Popover'
import { callQuery } from '../../../data/query/query'

function aboutPicking({ picked, takenBy, excludedBy }: Reasons): string {
  const taken =
    takenBy.length > 0 ? `Taken by ${takenBy.join(', ')}` : picked ? 'Taken, since the pattern only excludes' : ''
  if (excludedBy.length === 0) return taken || 'No element matches it'
  return `${taken ? `${taken}, but excluded` : 'Excluded'} by ${excludedBy.join(', ')}`
}

function aboutIgnoring({ ignoreRule, tracked }: Reasons): string {
  if (!ignoreRule) return 'No rule matches it'
  const rule = visible(`${ignoreRule.pattern} in ${ignoreRule.file}, line ${ignoreRule.line}`)
  if (ignoreRule.pattern.startsWith('!')) return `Not ignored, because of ${rule}`
  return tracked ? `${rule} matches it, but a tracked file is never ignored` : `Ignored by ${rule}`
}

const spellAttribute = ({ name, value }: Reasons['attributes'][number]) =>
  value === true ? name : value ? `${name}=${value}` : `-${name}`

const reasonsQuery = callQuery('reasons')

function Answers({ path }: { path: Bytes }) {
  const selection = useChanges(selectionOf)
  const { data: reasons, problem } = useQuery(reasonsQuery, [selection, path])
  if (!reasons) return problem && <Callout level="error">{problem.message}</Callout>
  return (
    <dl className="reasons selectable">
      <dt>File</dt>
      <dd>{displayPath(path)}</dd>
      <dt>Picker</dt>
      <dd>{isEmptySelection(selection) ? 'Nothing is picked' : aboutPicking(reasons)}</dd>
      <dt>Ignore rules</dt>
      <dd>{aboutIgnoring(reasons)}</dd>
      <dt>Attributes</dt>
      <dd>{visible(reasons.attributes.map(spellAttribute).join(' ')) || 'None'}</dd>
    </dl>
  )
}

/** Why a file is picked or not, ignored or not, and which attributes it has. A menu can open it for another file. */
export function Why({ path }: { path: Bytes }) {
  const explained = useChanges((state) => state.explained)
  const trigger = (
    <Button small look="quiet" icon={CircleHelp} className="muted why" title="Why it is picked or ignored">
      <span>Why?</span>
    </Button>
  )
  return (
    <Popover
      label="Why"
      trigger={trigger}
      open={explained !== null}
      onOpenChange={(isOpen) => useChanges.setState({ explained: isOpen ? path : null })}
    >
      <Answers path={explained ?? path} />
    </Popover>
  )
}
