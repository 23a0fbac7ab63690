import { formatCommands } from '../../../../shared/command/shell'
import type { JournalEntry } from '../../../../shared/model/journal'
import { useApp } from '../../../data/app'
import { CommandText } from '../../../actions/command-text/CommandText'

export function EntryCommand({ entry: { commands, omittedLines } }: { entry: JournalEntry }) {
  const shell = useApp((state) => state.settings.shell)
  return <CommandText text={formatCommands(commands, shell)} omittedLines={omittedLines} />
}
