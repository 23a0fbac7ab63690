import type { Api } from '../../shared/ipc'
import type { SETTINGS_APP_CALLS } from '../../shared/ipc/settings'
import type { HandlerContext } from './context'

export function settingsHandlers({
  changeSettings,
  repository,
  openRepositories,
}: HandlerContext): Api<keyof typeof SETTINGS_APP_CALLS> {
  return {
    updateSettings: changeSettings,
    repositorySettings: () => repository().settings.read(),
    updateRepositorySettings: async (changes) => {
      const settings = await repository().settings.update(() => changes)
      // The worktrees of a repository share its settings, and one in the background may not be watched yet.
      if (changes.automaticPoints) void openRepositories.recordInBackground()
      return settings
    },
  }
}
