import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { baseName, folderOf } from '../../../shared/util/paths'
import type { FoundCommand } from '../../actions/menus/commands'
import { api } from '../../data/bridge'
import { showBlame, showFileHistory, showFileOnDisk } from './open'

/** One character is in nearly every path. */
const MIN_LENGTH = 2
const ORDER = 200

function commandFor(path: Bytes, word: string | undefined): FoundCommand {
  const file = {
    key: `file ${JSON.stringify(path)}`,
    title: displayPath(baseName(path)),
    hint: displayPath(folderOf(path)),
  }
  const blame = { label: 'Blame', run: () => showBlame(path) }
  const history = { label: 'History', run: () => showFileHistory(path) }
  if (word === undefined)
    return {
      ...file,
      group: { title: 'Files', order: ORDER },
      run: () => showFileOnDisk(path),
      variants: { Shift: blame, Alt: history },
    }
  const { label, run } = word.toLowerCase() === 'blame' ? blame : history
  return { ...file, group: { title: `${label} of a file`, order: ORDER }, run }
}

/** The files whose paths fit what is typed into the palette. A first word "blame" or "history" says what to show of them. */
export async function fileCommands(query: string): Promise<FoundCommand[]> {
  const [, word, name = ''] = /^(?:(blame|history|log)\s+)?(.*)$/is.exec(query.trim()) ?? []
  return name.length < MIN_LENGTH ? [] : (await api.findFiles(name)).map((path) => commandFor(path, word))
}
