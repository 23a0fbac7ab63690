import { NO_PATHS, type Action, type Options, type ActionOf, type PlainVerbName } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import { flagOf, type Arguments, type OptionSpec } from '../../../../shared/command/options'
import { mapRef, parseRefspec } from '../../../../shared/features/remotes/refspec'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { checkoutPaths } from '../../../plan/simulate/checkout-paths'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { ambiguous, isOnDisk, takeRevision, treeNamed, unambiguous } from '../../../plan/revisions'
import { spell } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { CHECKOUT_OPTIONS, FORCE } from '../../../plan/common-options'
import { CAVEATS, alternative, type Alternative } from '../../../plan/explain/alternatives'
import { headMovesTo, filesFrom } from '../../../plan/explain/flows'
import { SWITCHING_OPTIONS, explainSwitch, predictSwitch, titleOfSwitch, CREATE_TEXT, RECREATE_TEXT } from './switching'

function explainPaths({ operand }: Action): string {
  return operand === undefined
    ? 'Overwrites the files on disk with their versions from the index, just as git restore does.'
    : `Overwrites the files with their versions from ${visible(operand)}. Unlike git restore --source, it stages them too, and it keeps files that the commit lacks.`
}

const SWITCHING: OptionSpec[] = [{ name: 'b', value: 'branch' }, { name: 'B', value: 'branch' }, ...SWITCHING_OPTIONS]

const ofBranch = (action: Action, operands: string[]): Action => ({ ...action, operands, selection: NO_PATHS })

/**
 * A single word that is not a revision is a path, unless an option creates a branch or a remote has a branch of that
 * name.
 */
async function namesNewBranch({ options }: Action, word: string, { state }: ParseContext): Promise<boolean> {
  if (SWITCHING.some(({ name }) => name !== 'guess' && options[name])) return true
  if (!(options.guess ?? (await state.config()).flag('checkout.guess', true))) return false
  const refspecs = (await state.config()).settings.filter(({ key }) => /^remote\..*\.fetch$/s.test(key))
  const tracking = refspecs.flatMap(({ value }) => mapRef([parseRefspec(value ?? '')], `refs/heads/${word}`)?.ref ?? [])
  return (await Promise.all(tracking.map((name) => state.resolveTree(name)))).some(Boolean)
}

async function parse(action: Action, { operands, separatorAt }: Arguments, context: ParseContext): Promise<Action> {
  const [first] = operands
  if (first === undefined || (separatorAt === 1 && operands.length === 1)) return ofBranch(action, operands)
  if (separatorAt === 0) return action
  if (separatorAt !== null && separatorAt > 1) throw gitRefuses(`only one reference expected, ${separatorAt} given`)
  const revision = first === '-' ? '@{-1}' : first
  if (separatorAt === null && !(await context.state.resolveTree(revision))) {
    if (operands.length > 1 || !(await namesNewBranch(action, first, context))) return action
    if (await isOnDisk(context, first)) throw ambiguous(first, 'both a local file and a branch of a remote')
  }
  if (operands.length === 1) return ofBranch(action, operands)
  if (separatorAt === null && (await isOnDisk(context, first))) throw ambiguous(first, 'both revision and filename')
  return { ...takeRevision(action), operand: revision }
}

export async function spellCheckoutOfBranch(request: Request): Promise<(options: Options) => GitCommand> {
  const operands = await unambiguous(request)
  if (operands.at(-1) === '--') {
    const name = visible(operands[0]!)
    const message = `Git reads ${name} as a branch or commit here. For the file of that name, use: git checkout -- ${name}`
    request.advice.push(warning('side-effect', null, message))
  }
  return (options) => spell(checkout, request, { options, operands })
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  const { options, operand } = action
  if (action.operands) return predictSwitch(request, 'force', await spellCheckoutOfBranch(request))
  if (request.picked.isEmpty) throw new Refused('incomplete', 'Name the files to check out.')
  const switching = SWITCHING.find(
    ({ name }) => name !== 'guess' && !name.includes('ignore') && options[name] !== undefined,
  )
  if (switching) throw gitRefuses(`'${flagOf(switching)}' cannot be used with updating paths`)
  if (options.force && (options.ours || options.theirs))
    throw gitRefuses('--ours/--theirs and --force are incompatible')
  const { picked, affectedPaths } = await checkoutPaths(request, {
    source: operand === undefined ? null : await treeNamed(state, operand),
    toIndex: true,
    toWorktree: true,
    overlay: options.overlay !== false,
    ignoreUnmerged: options.force === true,
  })
  return { commands: picked ? [spell(checkout, request, { picked, operand })] : [], affectedPaths }
}

function alternatives(action: ActionOf<'checkout'>): Alternative[] {
  const { b, B, overlay, force, ...others } = action.options
  const as = (verb: PlainVerbName, options: Options): Action => ({ ...action, verb, options, operand: undefined })
  if (action.operands) {
    const options = { ...others, ...(b && { create: b }), ...(B && { 'force-create': B }), ...(force && { force }) }
    const caveat = others.orphan ? CAVEATS.orphan : CAVEATS.switching
    return alternative(caveat, as('switch', options), as('switch', { ...options, detach: true }))
  }
  const source: Options = action.operand === undefined ? {} : { source: action.operand, staged: true, worktree: true }
  const options = { ...others, ...source, ...(force && { 'ignore-unmerged': true }) }
  const keeping = overlay === false ? null : as('restore', { ...options, overlay: true })
  const caveat = action.operand === undefined ? CAVEATS.fromIndex : CAVEATS.fromCommit
  return alternative(caveat, as('restore', options), keeping)
}

export const checkout: Verb<'checkout'> = {
  name: 'checkout',
  options: [
    { name: 'overlay', negatable: true, onByDefault: true, help: 'Keep files that the commit lacks' },
    { ...FORCE, help: 'Pass over files in conflict' },
    ...SWITCHING,
    ...CHECKOUT_OPTIONS,
  ],
  unsupported: ['l', 'patch', 'p'],
  matcher: { tracksMatches: true },
  operand: { label: 'From', placeholder: 'the index' },
  staysInSelection: true,
  presets: [{ label: 'Checkout', help: 'The classic way to restore files' }],
  parse,
  lineSource: ({ operand }) => operand,
  help: {
    text: 'The older command with two jobs: it switches branches, or, given paths, restores files.',
    roles: ['revision-or-pathspec', 'pathspec'],
    rolesWith: [{ options: ['b', 'B', 'orphan', 'detach', 'track'], roles: ['revision'] }],
    separatesPaths: true,
    dots: 'merge-base',
    options: {
      overlay: 'Keeps the files that the commit lacks. This is the default.',
      'no-overlay': 'Deletes the tracked files that the commit lacks.',
      force: 'When switching, throws local edits away. With paths, passes over files in conflict.',
      b: CREATE_TEXT,
      B: RECREATE_TEXT,
      orphan: 'Starts a branch with no history. The files stay, all staged.',
      merge: 'When switching, merges your edits into the other branch. With paths, writes conflict markers afresh.',
    },
  },
  title: (options, { operands }) => (operands ? titleOfSwitch(options) : 'Check out'),
  explain: (action) => (action.operands ? explainSwitch : explainPaths)(action),
  predict,
  flows: ({ operand, operands }, plan) =>
    operands ? headMovesTo(operands[0], plan) : filesFrom(operand ?? null, plan),
  alternatives,
}
