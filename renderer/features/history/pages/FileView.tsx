import { useMemo } from 'react'
import type { FileVersion } from '../../../../shared/features/history/files'
import type { DiffSource } from '../../../../shared/ipc/diff'
import { DiffViewer } from '../../../diff/DiffViewer'
import type { DiffViewerProps } from '../../../diff/props'
import { lineChoices } from '../line-choices'

/** One version of a file, with a menu for each line. */
export function FileView({ version: { path, commit }, ...rest }: { version: FileVersion } & Partial<DiffViewerProps>) {
  const source = useMemo(
    (): DiffSource => ({ kind: 'one', target: { kind: 'file', version: { path, commit } } }),
    [path, commit],
  )
  return (
    <DiffViewer source={source} lineMenu={(at) => lineChoices(at, { old: null, new: { path, commit } })} {...rest} />
  )
}
