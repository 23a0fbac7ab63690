import { SquareArrowOutUpRight } from 'lucide-react'
import { useCallback } from 'react'
import { visible, type Bytes } from '../../../shared/util/bytes'
import { ActionButton } from '../../actions/controls/ActionButton'
import { api } from '../../data/bridge'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'

const toolsQuery = callQuery('externalTools')

/** It is there even if no tool is set, since pressing it then says how to set one. */
export function MergetoolButton({ path }: { path: Bytes }) {
  const name = useQuery(toolsQuery, []).data?.merge.name
  const action = useCallback(() => api.mergetoolAction(path), [path])
  const label = `Open in ${name ? visible(name) : 'a merge tool'}`
  return <ActionButton icon={SquareArrowOutUpRight} {...{ label, action }} />
}
