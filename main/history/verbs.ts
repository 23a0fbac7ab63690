import type { Verb } from '../plan/verb'

export const HISTORY_VERBS: Verb[] = []
