import { readIdentityParts } from '../../git/identity'
import { hasMonitor } from '../../git/version'

export const SETTINGS_READS = { hasMonitor, identityParts: readIdentityParts }
