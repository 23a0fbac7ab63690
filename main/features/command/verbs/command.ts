// Any Git commands, exactly as they were typed. They only read, are rehearsed, or run without a preview.
import * as z from 'zod'
import { gitCommandSchema } from '../../../../shared/command/command'
import { readInvocation } from '../../../../shared/command/invocation'
import type { ActionOf } from '../../../../shared/model/action'
import { note } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { MAX_COMMANDS_IN_LINE } from '../../../../shared/util/limits'
import { NeedsGitError } from '../../../../shared/util/problem'
import { listOf } from '../../../../shared/util/wording'
import { filesInPlace } from '../../../plan/explain/flows'
import { parseCommand } from '../../../plan/parse/command'
import { refuseWhileLocked } from '../../../plan/planner'
import { Declined, Refused, cannotPredict } from '../../../plan/refusal'
import { refuseTooNew } from '../../../plan/too-new'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { refuseSecrets } from '../../remotes/address'
import { classify, type Classified } from '../classify'
import { noPreviewOf } from '../no-preview'
import { pathspecsIn } from '../pathspecs'
import { pickerFor } from '../pickers'
import { hasLooseLease, onlySends, refuseForcedPushes } from '../pushes'
import { planRehearsed } from '../rehearsed'
import { needsOf } from '../../../plan/rehearse/needs'

const payload = z.object({
  commands: z
    .array(gitCommandSchema.refine(({ argv }) => argv[0] === 'git'))
    .min(1)
    .max(MAX_COMMANDS_IN_LINE),
  /** The user has asked for a preview that contacts a remote. */
  online: z.literal(true).optional(),
})

/** The action of a push with a lease that ends a chain. It gets a plan of its own, once the commands before it have run. */
async function leasedPush(request: Request, all: Classified[]) {
  const last = all.at(-1)!
  if (all.length === 1 || last.kind !== 'push' || !hasLooseLease(last.invocation)) return null
  return parseCommand(
    request,
    last.command.argv,
    () => Promise.reject(cannotPredict('a push with input')),
    false,
  ).catch((error: unknown) => {
    if (error instanceof Declined) return null
    throw error
  })
}

async function planChanges(request: Request<'command'>, all: Classified[]): Promise<Prediction> {
  const { commands } = request.action
  const withoutPreview = (reason: string) => ({ commands, noPreview: noPreviewOf(all, reason), hasOtherEffects: true })
  const firstPush = all.findIndex(({ kind }) => kind === 'push')
  const [local, rest] = firstPush < 0 ? [all, []] : [all.slice(0, firstPush), all.slice(firstPush)]
  const pushes = rest.filter(({ kind }) => kind !== 'read')
  const endsWithPushes = local.length > 0 && pushes.every(onlySends)

  const unknown = all.find(({ kind }) => kind === 'unknown' || (kind === 'push' && !endsWithPushes))
  if (unknown) {
    // `rebase -i --exec` starts in the rebase editor, like any other `rebase -i`.
    const picker = all.length === 1 && unknown.invocation.name === 'rebase' && (await pickerFor(request.state, unknown))
    return { ...withoutPreview(unknown.reason!), ...(picker && { picker }) }
  }
  const asking = all.find(({ kind }) => kind === 'interactive')
  if (asking) {
    const picker = all.length === 1 ? await pickerFor(request.state, asking) : null
    return { ...withoutPreview(asking.reason!), isInteractive: true, ...(picker && { picker }) }
  }
  return planRehearsed(request, local, pushes).catch((error: unknown) => {
    if (!(error instanceof Declined)) throw error
    return withoutPreview(`Pathlight cannot predict ${error.what}.`)
  })
}

async function planCommands(request: Request<'command'>): Promise<Prediction> {
  const { state, action, advice } = request
  const { commands } = action
  if ((await state.constants.backend()) === 'embedded') throw new NeedsGitError('This command needs Git.')
  await refuseTooNew(state, commands)
  const all = await classify(request, commands)
  const pathspecs = pathspecsIn(request, all)
  if (all.every(({ kind }) => kind === 'read')) return { commands, onlyReads: true, hasOtherEffects: true, pathspecs }

  refuseSecrets({ ...action, operands: commands.flatMap(({ argv }) => argv) })
  refuseWhileLocked(state)
  const then = await leasedPush(request, all)
  await refuseForcedPushes(state, all, then ? all.at(-1) : undefined)
  if (!then) return { ...(await planChanges(request, all)), pathspecs }

  const first = { ...action, commands: commands.slice(0, -1) }
  const before = await planChanges({ ...request, action: first }, all.slice(0, -1))
  advice.push(
    note('side-effect', null, 'The forced push gets a plan of its own, once the commands before it have run.'),
  )
  return { ...before, commands, pathspecs, stages: { first, then, expected: '' } }
}

function predict(request: Request<'command'>): Promise<Prediction> {
  const { commands } = request.action
  return planCommands(request).catch((error: unknown) => {
    throw error instanceof Refused
      ? error.with({ commands: error.details.commands?.length === 0 ? [] : commands })
      : error
  })
}

function namesIn({ commands }: ActionOf<'command'>): string {
  const names = commands.map(({ argv }) => readInvocation(argv).name || argv[1] || '')
  return `git ${listOf([...new Set(names)].map((name) => visible(name)))}`
}

export const command: VerbWithPayload<'command', typeof payload> = {
  name: 'command',
  payload,
  typable: false,
  takesOperands: true,
  mayOnlyRead: true,
  async seesUntracked({ commands }, state) {
    const config = await state.config()
    return commands.some((each) => needsOf(each, config).others !== 'none')
  },
  options: [],
  unsupported: [],
  title: (_, action) => namesIn(action),
  explain: ({ commands }) =>
    commands.length > 1 ? 'Runs the commands in order, as one step.' : 'Runs the command as it is written.',
  predict,
  flows: (_, plan) => filesInPlace(plan),
}
