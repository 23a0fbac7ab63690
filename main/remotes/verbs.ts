import type { Verb } from '../plan/verb'
import { fetch } from './fetch'
import { push } from './push'

export const REMOTE_VERBS: Verb[] = [fetch, push]
