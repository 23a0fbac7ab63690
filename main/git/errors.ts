// Classifies the error messages of a failed Git call, so that other code tells failures apart by `reason`, not by text.
import { lackedCommand, lackedOption } from '../../shared/command/needed-version'
import { KILLED, explainLocalFailure } from '../../shared/features/explain/failures'
import { ProblemError, type Problem } from '../../shared/util/problem'
import { activeBackend, installedVersion } from './backend'
import type { GitResult } from './process'

/** The first pattern that matches gives the reason. Reads run Git in the C locale, so the messages are in English. */
const REASONS = [
  /** A process that Git started was killed. Git says nothing when it is killed itself. */
  ['killed', /^(\x1b\[K)?error: \S+ died of signal 9/m],
  ['invalid-regex', /^(fatal|error): invalid regex/im],
  ['dubious-ownership', /dubious ownership/],
  ['not-a-repository', /not a git repository/],
  /** The file that `blame.ignoreRevsFile` names is missing, or holds something that is no commit. */
  ['bad-ignore-revs-file', /could not open object name list|invalid object name/],
  /** The path is not in the commit, or there is no commit yet. */
  ['no-such-path', /no such (path|ref)/],
  /** `log -L :<name>:<file>` finds no such function. */
  ['no-such-function', /^fatal: -L parameter .*: no match/m],
  /** A partial clone lacks an object, and could not fetch it. */
  ['promisor-unreachable', /promisor remote|Could not read from remote.*fatal: unable to read [0-9a-f]{40}/s],
  /** A program that Git needs, such as gpg, is not installed. */
  ['cannot-run-program', /cannot run /],
] as const

export type FailureReason = (typeof REASONS)[number][0] | 'other'

export const classifyFailure = (stderr: string): FailureReason =>
  REASONS.find(([, pattern]) => pattern.test(stderr))?.[0] ?? 'other'

function lackedByGit(args: readonly string[]): Problem | null {
  const [argv, version] = [['git', ...args], activeBackend() === 'git' && installedVersion()]
  return version ? (lackedCommand(argv, version) ?? lackedOption(argv, version)) : null
}

function describeFailure(args: readonly string[], { status, stderr }: GitResult): string {
  if (status === null) return 'Git was killed before it finished.'
  const lacked = lackedByGit(args)
  if (lacked) return lacked.message
  return stderr.trim().replace(/^(fatal|error): /, '') || `git ${args[0]} ended with status ${status}.`
}

/** Git failed. The message is Git's own, unless this Git is too old for the arguments. */
export class GitError extends Error {
  readonly reason: FailureReason
  /** Set if the cause lies with this machine: a full disk, a permission, a lock, a kill. */
  readonly localCause: Problem | null

  constructor(args: readonly string[], result: GitResult) {
    super(describeFailure(args, result))
    this.reason = result.status === null ? 'killed' : classifyFailure(result.stderr)
    this.localCause = explainLocalFailure(result.status === null ? KILLED : result.stderr)
  }
}

/** The process of the built-in backend ended in the middle of a command. */
export class BackendStoppedError extends ProblemError {
  constructor() {
    super('The built-in backend stopped.', 'The repository may be too large for it; install Git.')
  }
}

/** Whether the command had no chance to clean up, so that it may have left lock files behind. */
export const wasKilled = (error: unknown): boolean =>
  error instanceof BackendStoppedError || (error instanceof GitError && error.reason === 'killed')

/** For a failure whose reason is `dubious-ownership`: the repository that Git means, and the command that it suggests. */
export const ownershipDetails = ({ message }: GitError): { folder?: string; command?: string } => ({
  folder: /repository at '(.*)'/.exec(message)?.[1],
  command: /git config --global .*/.exec(message)?.[0],
})
