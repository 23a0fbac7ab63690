import { useCallback } from 'react'
import { formatCommands } from '../../../shared/command/shell'
import type { JournalEntry } from '../../../shared/model/journal'
import { api } from '../../data/bridge'
import { ErrorHelp } from '../explain/ErrorHelp'
import { useAnswer } from '../../data/query/useQuery'

/** Only the newest failure has buttons: an older one's would act on a repository that has moved on. */
export function FailureHelp({ entry, isNewest }: { entry: JournalEntry; isNewest: boolean }) {
  // A command that is cut short must not be offered again.
  const line = entry.omittedLines === 0 ? formatCommands(entry.commands, 'posix') : ''
  const { value: typed } = useAnswer(useCallback(() => api.parseLine(line), [line]))
  const action = typed && 'action' in typed ? typed.action : null
  return typed && <ErrorHelp hasRun text={entry.output} action={action} withoutFixes={!isNewest} />
}
