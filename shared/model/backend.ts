import { NeedsGitError } from '../util/problem'

/** The installed Git, or isomorphic-git on a machine that has none. */
export type Backend = 'git' | 'embedded'

export const HOW_TO_INSTALL_GIT =
  'Install Git 2.30 or later from git-scm.com/downloads or with your package manager, and start Pathlight again.'

/** The embedded backend cannot do this as Git would. `cause` is a sentence without its full stop. */
export const needsGit = (cause: string): NeedsGitError =>
  new NeedsGitError(`This needs Git installed: ${cause}.`, HOW_TO_INSTALL_GIT)
