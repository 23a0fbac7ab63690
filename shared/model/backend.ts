import { ProblemError } from '../util/problem'

/** The installed Git, or isomorphic-git on a machine that has none. */
export type Backend = 'git' | 'embedded'

const NEEDS_GIT = 'This needs Git installed: '

export const HOW_TO_INSTALL_GIT =
  'Install Git 2.30 or later from git-scm.com/downloads or with your package manager, and start Pathlight again.'

/** The embedded backend cannot do this as Git would. `cause` is a sentence without its full stop. */
export const needsGit = (cause: string): ProblemError => new ProblemError(`${NEEDS_GIT}${cause}.`, HOW_TO_INSTALL_GIT)

/** By its message, since that is what survives the way from another process. */
export const isNeedsGit = (error: unknown): error is ProblemError =>
  error instanceof Error && error.message.startsWith(NEEDS_GIT)
