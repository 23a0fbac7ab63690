import type { Verb } from '../plan/verb'

export const REMOTE_VERBS: Verb[] = []
