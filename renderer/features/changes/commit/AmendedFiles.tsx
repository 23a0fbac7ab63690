import { useMemo } from 'react'
import type { AmendedFile } from '../../../../shared/features/changes/message'
import type { Action } from '../../../../shared/model/action'
import { displayPath } from '../../../../shared/util/bytes'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

const amendedQuery = callQuery('amendedCommit')

/** Only the index changes, so the file stays on disk as it is. */
function FileRow({ file: { path, isOut }, hasParent }: { file: AmendedFile; hasParent: boolean }) {
  const action = useMemo((): Action => {
    const selection = { kind: 'names' as const, names: [path] }
    if (isOut) return { verb: 'restore', options: { staged: true }, selection }
    if (hasParent) return { verb: 'restore', options: { staged: true, source: 'HEAD~' }, selection }
    return { verb: 'rm', options: { cached: true }, selection }
  }, [path, isOut, hasParent])
  const label = isOut ? 'Put back' : 'Take out'
  return (
    <li className={isOut ? 'toolbar taken-out' : 'toolbar'}>
      <span className="spacer truncate" title={displayPath(path)}>
        {displayPath(path)}
      </span>
      <ActionButton small look="quiet" action={action} aria-label={`${label} ${displayPath(path)}`}>
        {label}
      </ActionButton>
    </li>
  )
}

export function AmendedFiles() {
  const { data } = useQuery(amendedQuery, [])
  if (!data?.total) return null
  return (
    <ul className="amended-files" aria-label="Files of the last commit">
      {data.files.map((file) => (
        <FileRow key={file.path} file={file} hasParent={data.parent !== null} />
      ))}
      {data.total > data.files.length && <li className="muted">and {data.total - data.files.length} more</li>}
    </ul>
  )
}
