import type { Api } from '../../shared/ipc'
import type { SETTINGS_APP_CALLS } from '../../shared/ipc/settings'
import type { HandlerContext } from './context'

export function settingsHandlers({ changeSettings, repository }: HandlerContext): Api<keyof typeof SETTINGS_APP_CALLS> {
  return {
    updateSettings: changeSettings,
    repositorySettings: () => repository().settings.read(),
    updateRepositorySettings: (changes) => repository().settings.update(() => changes),
  }
}
