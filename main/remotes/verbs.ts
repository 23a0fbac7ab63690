import type { Verb } from '../plan/verb'
import { fetch } from './fetch'

export const REMOTE_VERBS: Verb[] = [fetch]
