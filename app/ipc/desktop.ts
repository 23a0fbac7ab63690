import { homedir } from 'node:os'
import { shell } from 'electron'
import { openDifftool } from '../../main/features/desktop/open-difftool'
import { launch, planLaunch, targetOf } from '../../main/features/desktop/open-in'
import type { Bytes } from '../../shared/util/bytes'
import type { Api } from '../../shared/ipc'
import type { DESKTOP_APP_CALLS, Program } from '../../shared/ipc/desktop'
import { ProblemError } from '../../shared/util/problem'
import { partsOfId } from '../../shared/model/repository-id'
import type { Settings } from '../../shared/model/settings'
import type { CallRouter } from './call-router'
import type { HandlerContext } from './context'

/** Opens a repository, or a path in it, in the editor, a terminal or the file manager. */
async function openIn(kind: Program, root: string, path: Bytes, settings: Settings, line?: number): Promise<void> {
  const machine = { platform: process.platform, env: process.env, home: homedir() }
  const target = await targetOf(root, path)
  if (kind !== 'folder' || machine.platform === 'linux') {
    return launch(machine, await planLaunch(machine, kind, kind === 'folder' ? '' : settings[kind], target, line))
  }
  // Opening a file would run it, and on macOS so would opening a folder that is named like an application.
  const isPlainFolder = machine.platform === 'win32' && (target.path ?? target.folder) === target.folder
  if (!isPlainFolder) return shell.showItemInFolder(target.path ?? target.folder)
  const failure = await shell.openPath(`${target.folder}\\`)
  if (failure) throw new ProblemError(`The file manager could not open ${target.folder}: ${failure}`)
}

export function desktopHandlers(
  { openRepositories, userData, root, repository, settings }: HandlerContext,
  router: CallRouter,
): Api<keyof typeof DESKTOP_APP_CALLS> {
  const folder = () => partsOfId(root()).root
  return {
    showRepository: (root) => openRepositories.show(root),
    cycleRepositories: (direction) => openRepositories.cycle(direction),
    firstReading: async () => (await openRepositories.shown?.firstReading()) ?? null,
    closeRepository: (root) => openRepositories.close(root),
    arrive: (root) => Promise.resolve(router.arrive(root)),
    openIn: (kind, path) => openIn(kind, folder(), path, settings()),
    openAtLine: (path, line) => openIn('editor', folder(), path, settings(), line),
    openDifftool: (sides, paths) => openDifftool(repository(), sides, paths),
    unsavedEdits: (root) => userData.editsFor(root),
    saveUnsavedEdits: (root, edits) => userData.saveEdits(root, edits),
  }
}
