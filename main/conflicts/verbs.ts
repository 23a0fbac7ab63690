import type { Verb } from '../plan/verb'

export const CONFLICT_VERBS: Verb[] = []
