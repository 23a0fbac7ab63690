import { dirname, join } from 'node:path'
import { dialog } from 'electron'
import { gitGrammar } from '../../main/features/explain/grammar'
import { replayScript } from '../../main/features/explain/replay/script'
import type { EXPLAIN_APP_CALLS } from '../../shared/ipc/explain'
import type { Api } from '../../shared/ipc'
import { ALL_VERBS } from '../../main/engine/verbs'
import { saveAtomically } from '../../main/fs/atomic-write'
import type { HandlerContext } from './context'

export function explainHandlers({ window, repository }: HandlerContext): Api<keyof typeof EXPLAIN_APP_CALLS> {
  return {
    gitGrammar: () => Promise.resolve(gitGrammar(ALL_VERBS)),
    replayScript: (options) => replayScript(repository(), ALL_VERBS, options),
    saveReplayScript: async (options) => {
      const { text } = await replayScript(repository(), ALL_VERBS, options)
      // Beside the repository, so that it does not become one of its untracked files.
      const defaultPath = join(dirname(repository().location.root), 'replay.sh')
      const { filePath } = await dialog.showSaveDialog(window, { title: 'Save the script', defaultPath })
      if (filePath) await saveAtomically(filePath, text, 0o700)
      return filePath || null
    },
  }
}
