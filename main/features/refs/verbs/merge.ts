import { actionOf, type Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { MESSAGE, PROGRESS, QUIET, VERBOSE, joinParagraphs } from '../../../plan/common-options'
import { CLEANUP, CLEANUP_HELP, keepingComments, labelledUtf8 } from '../../../plan/message/storing'
import { failedBecause } from '../../../plan/rehearse/failure'
import { alternative } from '../../../plan/explain/alternatives'
import { refuseRepeats, refuseUnrehearsable, withLetterS } from './merging-options'
import { resumable } from './resuming'

function offerWhenDiverged(error: unknown, { options, operands = [] }: Action): unknown {
  if (!failedBecause(error, 'not-fast-forward')) return error
  const offers = [
    { label: 'Merge', action: actionOf('merge', { ...options, 'ff-only': false, ff: true }, ...operands) },
    { label: 'Rebase', action: actionOf('rebase', {}, ...operands.slice(0, 1)) },
  ]
  const reason = 'the branches have diverged, so there is no fast-forward'
  return gitRefuses(reason, 'Merge them, or rebase your commits on top.').with({ ...error.details, offers })
}

async function predict(request: Request): Promise<Prediction> {
  const { action } = request
  refuseUnrehearsable(action)
  const commits = !(
    action.options['ff-only'] ||
    action.options.squash ||
    action.options.commit === false ||
    action.options['no-commit']
  )
  const config = await request.state.config()
  const options = keepingComments(config, { ...action.options, ...(commits && { edit: false }) })
  // Git's own message names the branches.
  const message = options.message ?? [...(action.operands ?? []), request.state.branch.name].join(' ')
  const rehearsed = await rehearse(request, [labelledUtf8(config, spell(starting, request, { options }), message)], {
    mayStop: true,
    offersIfBlocked: [
      { label: 'Stash them meanwhile', action: { ...action, options: { ...action.options, autostash: true } } },
    ],
  }).catch((error: unknown) => {
    throw offerWhenDiverged(error, action)
  })
  noteSubmodulesLeft(request, rehearsed)
  return rehearsed
}

function explain({ options, operands = [] }: Action): string {
  const others = listOf(operands.map((name) => visible(name))) || 'the upstream'
  if (options.squash) return `Stages the changes of ${others} as one, for you to commit. No merge is recorded.`
  if (options['ff-only']) return `Moves this branch forward to ${others}, if it has no commits of its own.`
  return `Brings the commits of ${others} into this branch${options['no-ff'] ? ', with a merge commit' : ''}.`
}

const starting: Verb<'merge'> = {
  name: 'merge',
  takesOperands: true,
  options: [
    { name: 'ff', group: 'ff' },
    { name: 'no-ff', group: 'ff' },
    { name: 'ff-only', group: 'ff' },
    { name: 'squash', negatable: true },
    { name: 'commit', group: 'commit' },
    { name: 'no-commit', group: 'commit' },
    { name: 'edit', short: 'e', negatable: true },
    { name: 'autostash', negatable: true },
    { name: 'allow-unrelated-histories' },
    { name: 'overwrite-ignore', negatable: true },
    { name: 'no-verify' },
    { name: 'stat', negatable: true },
    { name: 'log', value: 'count', valueIsOptional: true, negatable: true },
    ...withLetterS('strategy'),
    PROGRESS,
    QUIET,
    VERBOSE,
    CLEANUP,
    MESSAGE,
  ],
  unsupported: ['n', 'summary', 'verify-signatures', 'file', 'F', 'into-name', 'gpg-sign', 'S', 'verify'],
  parse: (action, typed) => joinParagraphs(refuseRepeats(action, typed), typed),
  help: {
    text: 'Joins another line of commits to this branch, and keeps both histories.',
    roles: ['revision'],
    options: {
      commit: 'Commits the result. This is the default.',
      'no-verify': 'Skips the pre-merge-commit and commit-msg hooks.',
      stat: 'Ends with a list of the changed files.',
      'no-stat': 'Prints no list of the changed files.',
      log: 'Lists the subjects of the merged commits in the message.',
      'no-log': 'Keeps the list of merged commits out of the message.',
      cleanup: CLEANUP_HELP,
      message: 'The message of the merge commit.',
    },
  },
  title: () => 'Merge',
  explain,
  predict,
  alternatives: ({ options }) =>
    options.abort
      ? alternative(
          'merge --abort needs a merge in progress, and brings back an autostash.',
          actionOf('reset', { merge: true }),
        )
      : [],
  replay: { makesObjects: true },
}

export const merge: Verb<'merge'> = resumable(starting, { steps: ['continue', 'abort', 'quit'] })
