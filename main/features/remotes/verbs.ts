import type { Verb } from '../../plan/verb'
import { fetch } from './fetch'
import { push } from './push'
import { REMOTE_SUBCOMMANDS } from './remote'

export const REMOTE_VERBS: Verb[] = [fetch, push, ...REMOTE_SUBCOMMANDS]
