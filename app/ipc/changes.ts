import { homedir } from 'node:os'
import { dirname } from 'node:path'
import { dialog, type BrowserWindow } from 'electron'
import { joinNul } from '../../main/fs/buffers'
import { saveWhole } from '../../main/fs/write-whole'
import { readInputFile } from '../../main/fs/input'
import type { Bytes } from '../../shared/util/bytes'
import { formatListFile, parseListFile } from '../../shared/pathspec/list-file'

async function choose(window: BrowserWindow, title: string, kind: 'openDirectory' | 'openFile', start: string) {
  return (await dialog.showOpenDialog(window, { title, defaultPath: start, properties: [kind] })).filePaths[0]
}

/** It starts beside the repository that was opened last. */
export function chooseFolder(window: BrowserWindow, lastRoot: string | undefined): Promise<string | undefined> {
  return choose(window, 'Open a repository', 'openDirectory', lastRoot ? dirname(lastRoot) : homedir())
}

export async function loadList(window: BrowserWindow, root: string): Promise<Bytes[] | null> {
  const path = await choose(window, 'Load a list of names', 'openFile', root)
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
  await saveWhole(filePath, content)
}
