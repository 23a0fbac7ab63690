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

export interface IdentityPart {
  /** Empty if Git has none. */
  value: string
  /** Such as "user.name in .git/config". Null if nothing sets it, so that Git has to guess. */
  source: string | null
  /** Git's scope, such as "global", or "environment". */
  scope: string | null
}

export const SETTINGS_ENGINE_CALLS = {
  identity: engineCall<{ name: IdentityPart; email: IdentityPart }>()(),
  accelerators: engineCall<Accelerator[]>()(),
}

export const SETTINGS_APP_CALLS = {
  updateSettings: appCall<void>()(settingsSchema.partial()),
  repositorySettings: repositoryCall<RepositorySettings>()(),
  updateRepositorySettings: repositoryCall<RepositorySettings>()(repositorySettingsSchema.partial()),
}

export type SettingsEvent = { kind: 'settings'; settings: Settings }
