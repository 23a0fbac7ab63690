// Applies patches from the inbox. Git gets them as one clean mbox, with the chosen files and trailers.
import * as z from 'zod'
import { actionOf } from '../../../../shared/model/action'
import { displayPath, visible } from '../../../../shared/util/bytes'
import { isGitCommand, type GitCommand } from '../../../../shared/command/command'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { mailSchema, type Mail } from '../../../../shared/features/review/mail'
import { trailerBy, withTrailers } from '../../../../shared/features/review/trailers'
import type { Applicability } from '../../../../shared/features/review/views'
import { countOf, listOf } from '../../../../shared/util/wording'
import { memoJson } from '../../../../shared/util/memo'
import { pathSource } from '../../../state/sources'
import { perState } from '../../../state/state'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { composeMailbox } from '../compose'
import { Inbox, pathsOf, storedInbox } from '../inbox'
import { baseFor, trialsOn } from '../trials'
import { mergedFrom } from '../../../plan/explain/flows'
import { am, asInput } from './am'

const OWN_TRAILERS = ['Reviewed-by', 'Acked-by', 'Tested-by', 'Signed-off-by']
const AM_OPTIONS = { '3way': true, keep: true, 'keep-cr': true, 'patch-format': 'mboxrd' }

const payload = z.object({
  /** Patches that are not in the inbox. */
  mails: z.array(mailSchema).optional(),
})

const tried = perState((state) =>
  memoJson(([base, trials]: [string | null, Mail[]]) => state.reader.applicability(base, trials), 2),
)

async function chosenPatches(request: Request, inbox: Inbox): Promise<Mail[]> {
  const { state, action, picked } = request
  const patches = (action.operands ?? []).map((key) => inbox.find(key).mail)
  const damage = patches.find((patch) => patch.damage)?.damage
  if (damage) throw new Refused('rejected', `A patch is damaged. ${damage}`, 'Leave it out, or import a sound copy.')
  if (picked.isEmpty) return patches
  const selected = new Set((await picked.in(pathSource(state.reader, inbox.table))).paths())
  const filtered = patches.map((patch) => ({
    ...patch,
    files: patch.files.filter((file) => pathsOf(file).some((path) => selected.has(path))),
  }))
  return filtered.filter(({ files }) => files.length > 0)
}

async function amCommand(request: Request, inbox: Inbox, patches: Mail[]): Promise<GitCommand> {
  const { state, action } = request
  const me = await state.reader.identity()
  if (!me)
    throw new Refused('no-identity', 'Git does not know who you are.', 'Set user.name and user.email, and apply again.')
  const mine = OWN_TRAILERS.filter((key) => action.options[key.toLowerCase()]).map((key) => trailerBy(key, me))
  const outgoing = patches.map((patch) => ({
    ...patch,
    author: patch.author.email ? patch.author : me,
    message: withTrailers(patch.message, [...(action.options.collected ? inbox.collected(patch) : []), ...mine]),
  }))
  // With `mailinfo.scissors` on, Git would cut the message at a scissors line.
  const config = await state.config()
  const options = { ...AM_OPTIONS, ...(config.flag('mailinfo.scissors') && { scissors: false }) }
  return { ...spell(am, request, { options, operands: [] }), inputLines: asInput(composeMailbox(outgoing)) }
}

async function inWorktree(
  request: Request,
  command: GitCommand,
  conflict: [Mail, Applicability] | undefined,
  count: number,
): Promise<Prediction> {
  const { action, simulation, advice, depth } = request
  const { branch, worktree, base } = action.options
  const path = String(worktree)
  const adding = await request.planOther(
    actionOf('worktree add', branch ? { b: branch } : {}, path, ...(base ? [String(base)] : [])),
    depth,
  )
  const itsOwn = request.state.gitFolder.isApart ? ['--git-dir=.git', '--work-tree=.'] : []
  const commands = [
    ...adding.commands.filter(isGitCommand),
    { ...command, argv: ['git', '-C', path, ...itsOwn, ...command.argv.slice(1)] },
  ]
  if (adding.refusal)
    throw new Refused(adding.refusal.kind, adding.refusal.message, adding.refusal.nextStep).with({ commands })
  simulation.adopt(adding.simulation)
  if (conflict) {
    const where = listOf(conflict[1].conflicts.map((each) => displayPath(each.path)))
    advice.push(
      warning(
        'side-effect',
        null,
        `It stops at "${visible(conflict[0].subject)}", which conflicts${where && ` in ${where}`}. Open the worktree to go on.`,
      ),
    )
  }
  const moves = [...(adding.moves ?? []), `Applies ${countOf(count, 'patch', 'patches')} there`]
  return {
    commands,
    moves,
    stops: conflict !== undefined,
    isCommandOnly: adding.isCommandOnly,
    hasOtherEffects: true,
    needsReview: true,
    destination: 'new worktree',
  }
}

async function predict(request: Request<'apply-series'>): Promise<Prediction> {
  const { state, action, advice, depth } = request
  const { branch, worktree, base } = action.options
  const inbox = action.mails ? new Inbox(action.mails) : await storedInbox(state.reader)
  const start = await baseFor(
    state,
    { base: null },
    (branch || worktree) && typeof base === 'string' ? base : null,
  ).catch((error: Error) => {
    throw new Refused('rejected', error.message)
  })
  const trials = await trialsOn(state, start.oid, await chosenPatches(request, inbox))
  if (trials.length === 0) throw new Refused('incomplete', 'No patch is chosen, or none has a file that matches.')

  const results = depth === 'quick' ? [] : await tried(state)([start.oid, trials])
  const wanted = trials.filter((_, at) => results[at]?.status !== 'applied')
  if (wanted.length < trials.length)
    advice.push(
      note(
        'side-effect',
        null,
        `Left out, as already applied: ${countOf(trials.length - wanted.length, 'patch', 'patches')}.`,
      ),
    )
  if (wanted.length === 0) return { commands: [] }

  const command = await amCommand(request, inbox, wanted)
  const failing = results.findIndex(({ status }) => status === 'conflict')
  if (worktree)
    return inWorktree(request, command, failing < 0 ? undefined : [trials[failing]!, results[failing]!], wanted.length)
  if (typeof branch === 'string' && branch.startsWith('-'))
    throw new Refused('rejected', 'A name cannot start with a dash.')
  const switching = branch
    ? [{ argv: ['git', 'switch', '-c', String(branch), ...(base ? ['--no-track', String(base)] : [])] }]
    : []
  const rehearsed = await rehearse(request, [...switching, command], { mayStop: true })
  return { ...rehearsed, needsReview: true }
}

export const applySeries: VerbWithPayload<'apply-series', typeof payload> = {
  name: 'apply-series',
  payload,
  typable: false,
  options: [
    ...OWN_TRAILERS.map((key) => ({ name: key.toLowerCase() })),
    { name: 'collected' },
    { name: 'branch', value: 'name' },
    { name: 'worktree', value: 'path' },
    { name: 'base', value: 'revision' },
  ],
  unsupported: [],
  title: () => 'Apply patches',
  explain: ({ options: { branch, worktree } }) =>
    `Makes a commit of each patch, with its author and date, ${worktree ? 'in a new worktree' : branch ? 'on a new branch' : 'on this branch'}.`,
  predict,
  flows: (_, plan) => mergedFrom('the patches', plan),
  effectOnHead: ({ options }) => (options.worktree ? null : 'new commits'),
}
