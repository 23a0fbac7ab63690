// Hooks that a rewrite asks by themselves, at a better moment than Git would.
import type { GitCommand } from '../../../../shared/command/command'
import { isBefore } from '../../../../shared/util/git-version'
import { hasHookNamed } from '../../../state/region'
import type { RepositoryState } from '../../../state/state'

/** False also where `git hook` is missing, as it is before Git 2.36. */
export const mayHaveHook = async (state: RepositoryState, name: string): Promise<boolean> =>
  !isBefore(await state.constants.version(), 2, 36) && (await hasHookNamed(state, new RegExp(`^${name}$`)))

export const askHook = (...words: string[]): GitCommand => ({
  argv: ['git', 'hook', 'run', '--ignore-missing', ...words],
})

export const asksHook = ({ argv }: GitCommand): boolean => argv[1] === 'hook'
