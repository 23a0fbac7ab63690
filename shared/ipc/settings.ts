import { repositorySettingsSchema, settingsSchema, type RepositorySettings, type Settings } from '../model/settings'
import { appCall, engineCall, repositoryCall } from './call'

/** One of Git's own features for speeding up a large repository. */
export interface Accelerator {
  name: string
  label: string
  help: string
  isOn: boolean
  /** Why it cannot be turned on in this repository. */
  obstacle: string | null
}

export const SETTINGS_ENGINE_CALLS = {
  accelerators: engineCall<Accelerator[]>()(),
}

export const SETTINGS_APP_CALLS = {
  updateSettings: appCall<void>()(settingsSchema.partial()),
  repositorySettings: repositoryCall<RepositorySettings>()(),
  updateRepositorySettings: repositoryCall<RepositorySettings>()(repositorySettingsSchema.partial()),
}

export type SettingsEvent = { kind: 'settings'; settings: Settings }
