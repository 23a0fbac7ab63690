import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import type { Verb } from '../../../plan/verb'

/** What all verbs that edit history have in common. Git has no command of their names. */
export const EDIT_TRAITS = {
  typable: false,
  options: [],
  unsupported: [],
} satisfies Partial<Verb>

/** A revision as a title shows it. */
export const nameOf = (revision: string): string =>
  /^[0-9a-f]{40,64}$/.test(revision) ? shortOid(revision) : visible(revision)

export const namesOf = (revisions: readonly string[]): string =>
  revisions.length === 1 ? nameOf(revisions[0]!) : countOf(revisions.length, 'commit')
