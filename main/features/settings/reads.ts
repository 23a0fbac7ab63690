import { hasMonitor } from '../../git/version'

export const SETTINGS_READS = { hasMonitor }
