import { formatCommands } from '../../../../shared/command/shell'
import type { JournalEntry } from '../../../../shared/model/journal'
import { useQuery } from '../../../data/query/useQuery'
import { callQuery } from '../../../data/query/query'
import { ErrorExplanation } from '../../explain/ErrorExplanation'

const parseLineQuery = callQuery('parseLine', { scope: 'repository' })

/** Only the newest failure gets buttons to fix it, since the repository has changed after the older ones. */
export function FailureHelp({ entry, isNewest }: { entry: JournalEntry; isNewest: boolean }) {
  // A command that is cut short must not be offered again.
  const line = entry.omittedLines === 0 ? formatCommands(entry.commands, 'posix') : ''
  const { data: typed } = useQuery(parseLineQuery, [line])
  const action = typed && 'action' in typed ? typed.action : null
  return typed && <ErrorExplanation hasRun text={entry.output} action={action} withoutFixes={!isNewest} />
}
