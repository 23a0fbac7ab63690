import { findOptions, type FoundOption } from '../../../../shared/command/find-options'
import type { Invocation } from '../../../../shared/command/invocation'
import { lookUp } from '../../../../shared/util/look-up'

/** The letters that take a value, so that `-mfix` is not read as `-f -i -x`. */
const VALUE_LETTERS: Record<string, string> = {
  add: 'U=',
  am: 'C= p= S?',
  checkout: 'b= B= t? U=',
  clean: 'e=',
  commit: 'm= F= c= C= t= U= S? u?',
  config: 'f= t=',
  fetch: 'j= o=',
  grep: 'e= f= A= B= C= m=',
  merge: 'm= F= X= S?',
  pull: 'X= o= S? j? r?',
  push: 'o=',
  rebase: 'X= s= C= S? r?',
  reset: 'U=',
  restore: 's= U=',
  stash: 'm= U=',
}

/** Whatever Git might read as one of the `wanted` options of this command. See `findOptions`. */
export const optionsOf = ({ name, args }: Invocation, wanted: string): FoundOption[] =>
  findOptions(args, wanted, lookUp(VALUE_LETTERS, name))
