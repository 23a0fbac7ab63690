import { dialog, type BrowserWindow } from 'electron'
import { textFromHook } from '../../main/features/changes/message/setup'
import { joinNul } from '../../main/fs/buffers'
import { readInputFile } from '../../main/fs/input'
import type { Bytes } from '../../shared/util/bytes'
import { formatListFile, parseListFile } from '../../shared/pathspec/list-file'
import type { Api } from '../../shared/ipc'
import type { CHANGES_APP_CALLS } from '../../shared/ipc/changes'
import { saveAtomically } from '../../main/fs/atomic-write'
import type { HandlerContext } from './context'

async function loadList(window: BrowserWindow, root: string): Promise<Bytes[] | null> {
  const title = 'Load a list of names'
  const [path] = (await dialog.showOpenDialog(window, { title, defaultPath: root, properties: ['openFile'] })).filePaths
  return path === undefined ? null : parseListFile(await readInputFile(path))
}

async function saveList(window: BrowserWindow, names: Bytes[]): Promise<void> {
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
  await saveAtomically(filePath, content)
}

export function changesHandlers({ window, userData, repository }: HandlerContext): Api<keyof typeof CHANGES_APP_CALLS> {
  return {
    draft: (root) => userData.draftFor(root),
    saveDraft: (root, message) => userData.saveDraft(root, message),
    async runMessageHook() {
      const { engine, git } = repository()
      // The read comes first, so that the repository's trust is checked.
      return textFromHook(git, await engine.messageSetup())
    },
    loadList: () => loadList(window, repository().location.root),
    saveList: (names) => saveList(window, names),
  }
}
