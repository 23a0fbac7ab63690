import { DEFAULT_REPOSITORY_SETTINGS, type Settings, type RepositorySettings } from '../../shared/model/settings'
import { useApp } from './app'
import { attempt } from './notices'
import { api } from './bridge'
import { sharedQuery } from './query/shared-query'
import { callQuery } from './query/query'

export function changeSettings(changes: Partial<Settings>): void {
  useApp.setState(({ settings }) => ({ settings: { ...settings, ...changes } }))
  attempt(api.updateSettings(changes))
}

export const prefersClassic = (): boolean => useApp.getState().settings.spelling === 'classic'

export const repositorySettings = sharedQuery(callQuery('repositorySettings', { scope: 'repository', after: null }), {
  args: () => [],
})

export const useRepositorySettings = (): RepositorySettings =>
  repositorySettings.use(({ data }) => data ?? DEFAULT_REPOSITORY_SETTINGS)

export function changeRepositorySettings(changes: Partial<RepositorySettings>): void {
  attempt(api.updateRepositorySettings(changes).then(repositorySettings.setData))
}
