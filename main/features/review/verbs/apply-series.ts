// Applies patches from the inbox. Git gets them as one clean mbox, with the chosen files and trailers.
import * as z from 'zod'
import { actionOf, type Options } from '../../../../shared/model/action'
import { displayPath, visible } from '../../../../shared/util/bytes'
import { isGitCommand, type GitCommand } from '../../../../shared/command/command'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { mailSchema, type Mail } from '../../../../shared/features/review/mail'
import { cautionsFor } from '../../../../shared/features/review/cautions'
import type { Offer } from '../../../../shared/model/plan'
import { groupBy } from '../../../../shared/util/group-by'
import type { PatchToTry } from '../../../git/patches/applicability'
import { OWN_TRAILERS } from '../../../../shared/features/review/trailers'
import type { Applicability } from '../../../../shared/features/review/views'
import { countOf, listOf } from '../../../../shared/util/wording'
import { memoJson } from '../../../../shared/util/memo'
import { pathSource } from '../../../state/sources'
import { perState } from '../../../state/state'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { Inbox, pathsOf, storedInbox } from '../inbox'
import { baseFor, trialsOn } from '../trials'
import { mergedFrom } from '../../../plan/explain/flows'
import { amCommand, noteOnTrailers } from './am-command'

const payload = z.object({
  /** Patches that are not in the inbox. */
  mails: z.array(mailSchema).optional(),
  /** The trailers that are added though they name someone other than their sender. */
  vouchedFor: z.array(z.string()).optional(),
})

const tried = perState((state) =>
  memoJson(([base, trials]: [string | null, PatchToTry[]]) => state.reader.applicability(base, trials), 2),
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

function cautionsAbout(inbox: Inbox, patches: Mail[]): string[] {
  const places = patches.map(({ key }) => inbox.find(key))
  return [...groupBy(places, ({ series }) => series)].flatMap(([series, chosen]) => {
    const newest = inbox.roundsOf(series.topic).at(-1)
    const all = series.patches.map((patch) => inbox.rowOf(patch))
    const rows = chosen.map(({ mail }) => inbox.rowOf(mail))
    return cautionsFor({ ...series, patches: all }, rows, newest?.version ?? series.version)
  })
}

/** The ways to go on with a patch that neither fits nor can be merged. */
function waysAround({ action }: Request<'apply-series'>, result: Applicability | undefined): Offer[] {
  if (result?.reason === undefined || action.options.reject) return []
  const offer = (label: string, options: Options) => ({
    label,
    action: { ...action, options: { ...action.options, ...options } },
  })
  const context = result.fitsWithContext
  return [
    ...(context ? [offer(`Apply with ${countOf(context, 'line')} of context`, { context: String(context) })] : []),
    offer('Apply what fits, and keep the rejects', { reject: true }),
  ]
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

  for (const caution of cautionsAbout(inbox, trials)) advice.push(warning('side-effect', null, caution))
  const context = action.options.context === undefined ? undefined : Number(action.options.context)
  if (context !== undefined && !(Number.isInteger(context) && context >= 1))
    throw new Refused('invalid', 'The context must be a number of lines, and at least 1.')

  const toTry = trials.map(({ subject, files }) => ({ subject, files, context }))
  const results = depth === 'quick' ? [] : await tried(state)([start.oid, toTry])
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
  advice.push(...noteOnTrailers(request, inbox, wanted))
  const failing = results.findIndex(({ status }) => status === 'conflict')
  const offers = waysAround(request, results[failing])
  if (worktree) {
    const conflict: [Mail, Applicability] | undefined = failing < 0 ? undefined : [trials[failing]!, results[failing]!]
    return { ...(await inWorktree(request, command, conflict, wanted.length)), offers }
  }
  if (typeof branch === 'string' && branch.startsWith('-'))
    throw new Refused('rejected', 'A name cannot start with a dash.')
  const switching = branch
    ? [{ argv: ['git', 'switch', '-c', String(branch), ...(base ? ['--no-track', String(base)] : [])] }]
    : []
  const rehearsed = await rehearse(request, [...switching, command], { mayStop: true }).catch((error: unknown) => {
    if (!(error instanceof Refused) || offers.length === 0 || !error.message.includes('Patch failed at')) throw error
    throw new Refused(
      'rejected',
      `"${visible(trials[failing]!.subject)}" does not fit, and cannot be merged without the files that it was made from.`,
      'Fetch the commit that it is based on, or apply what fits.',
    ).with({ ...error.details, offers })
  })
  return { ...rehearsed, offers: [...offers, ...(rehearsed.offers ?? [])], needsReview: true }
}

export const applySeries: VerbWithPayload<'apply-series', typeof payload> = {
  name: 'apply-series',
  payload,
  typable: false,
  options: [
    ...OWN_TRAILERS.map((key) => ({ name: key.toLowerCase() })),
    { name: 'collected' },
    { name: 'link' },
    { name: 'link-mask', value: 'address' },
    { name: 'keep-brackets' },
    { name: 'context', value: 'count' },
    { name: 'reject' },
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
