import { isEmptySelection } from '../../../../shared/model/action'
import { toBytes, type Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf, withoutTrailingSlash } from '../../../../shared/util/paths'
import { parseListFile } from '../../../../shared/pathspec/list-file'
import { ProblemError } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { currentQuery, selectionOf, useChanges } from '../store'
import { fileList } from '../queries'

/** What is picked now, file by file, however it was picked. */
async function pickedFiles(): Promise<Bytes[]> {
  const selection = selectionOf(useChanges.getState())
  if (selection.kind === 'names') return selection.names
  return isEmptySelection(selection) || fileList.get().data?.invalid ? [] : api.pickedNames(currentQuery())
}

/** Ticks or unticks files. A pattern turns into the names that it matched. */
export async function setPicked(paths: Bytes[], isPicked: boolean): Promise<void> {
  const { mode, pattern, onlyPicked } = useChanges.getState()
  let names = await pickedFiles()
  const changing = new Set(paths)
  if (!isPicked && mode === 'names') {
    // A file that is picked through its folder can only be left out by naming the others.
    const above = new Set(paths.flatMap(ancestorsOf))
    const folders = names.filter((name) => above.has(withoutTrailingSlash(name)))
    const inFolders =
      folders.length > 0
        ? await api.pickedNames({ ...currentQuery(), selection: { kind: 'names', names: folders } })
        : []
    names = [...names.filter((name) => !folders.includes(name)), ...inFolders]
  }
  names = isPicked ? [...new Set([...names, ...paths])] : names.filter((name) => !changing.has(name))
  useChanges.setState({ mode: 'names', names, onlyPicked: mode === 'names' ? onlyPicked : pattern.trim() !== '' })
}

export async function addNames(typed: Bytes[]): Promise<void> {
  useChanges.setState({ draft: '' })
  const added = await api.tidyNames(typed)
  useChanges.setState(({ names }) => ({ mode: 'names', names: [...new Set([...names, ...added])], onlyPicked: true }))
}

export const addPastedNames = async (text: string): Promise<void> => addNames(parseListFile(toBytes(text)))

/** With no `replacement`, the name is just removed. */
export function replaceName(name: Bytes, replacement?: Bytes): void {
  useChanges.setState(({ names }) => ({
    names: [
      ...new Set(names.flatMap((other) => (other !== name ? [other] : replacement === undefined ? [] : [replacement]))),
    ],
  }))
}

export const clearNames = (): void => useChanges.setState({ names: [], onlyPicked: false })

export async function loadList(): Promise<void> {
  const names = await api.loadList()
  if (!names) return
  if (names.length === 0) throw new ProblemError('That list holds no names.')
  clearNames()
  await addNames(names)
}

export async function saveList(): Promise<void> {
  const names = await pickedFiles()
  if (names.length === 0) throw new ProblemError('No files are picked, so there is no list to save.')
  await api.saveList(names)
}
