import { dialog, type BrowserWindow } from 'electron'
import writeAtomically from 'write-file-atomic'
import { joinNul } from '../main/buffers'
import { readInputFile } from '../main/disk/input'
import type { Bytes } from '../shared/bytes'
import { formatListFile, parseListFile } from '../shared/pathspec/list-file'

export async function chooseFolder(window: BrowserWindow): Promise<string | undefined> {
  return (await dialog.showOpenDialog(window, { title: 'Open a repository', properties: ['openDirectory'] }))
    .filePaths[0]
}

export async function loadList(window: BrowserWindow): Promise<Bytes[] | null> {
  const [path] = (await dialog.showOpenDialog(window, { title: 'Load a list of names', properties: ['openFile'] }))
    .filePaths
  return path === undefined ? null : parseListFile(await readInputFile(path))
}

export async function saveList(window: BrowserWindow, names: Bytes[]): Promise<void> {
  const filters = [
    { name: 'One name to a line', extensions: ['txt'] },
    { name: 'NUL-separated', extensions: ['nul'] },
  ]
  const { filePath } = await dialog.showSaveDialog(window, {
    title: 'Save the list of names',
    defaultPath: 'files.txt',
    filters,
  })
  if (!filePath) return
  const content = filePath.endsWith('.nul') ? joinNul(names) : formatListFile(names)
  await writeAtomically(filePath, content)
}
