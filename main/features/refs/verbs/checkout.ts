import { NO_PATHS, type Action, type Options } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import { flagOf, type Arguments } from '../../../../shared/command/options'
import { warning } from '../../../../shared/pathspec/advice/advice'
import type { OptionSpec } from '../../../../shared/model/verbs'
import { checkoutPaths } from '../../../plan/simulate/checkout-paths'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { ambiguous, isOnDisk, takeRevision, treeNamed, unambiguous } from '../../../plan/revisions'
import { spell } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { CHECKOUT_OPTIONS, force } from '../../../plan/common-options'
import { SWITCHING_OPTIONS, explainSwitch, predictSwitch, titleOfSwitch } from '../../refs/verbs/switching'

function explainPaths({ operand }: Action): string {
  return operand === undefined
    ? 'Overwrites the files on disk with their versions from the index, just as git restore does.'
    : `Overwrites the files with their versions from ${visible(operand)}. Unlike git restore --source, it stages them too, and it keeps files that the commit lacks.`
}

const SWITCHING: OptionSpec[] = [{ name: 'b', value: 'branch' }, { name: 'B', value: 'branch' }, ...SWITCHING_OPTIONS]

const ofBranch = (action: Action, operands: string[]): Action => ({ ...action, operands, selection: NO_PATHS })

/** A lone word that is no revision is a path, unless a remote has a branch of that name. */
async function isBranchToCome({ options }: Action, word: string, { state }: ParseContext): Promise<boolean> {
  if (SWITCHING.some(({ name }) => name !== 'guess' && options[name])) return true
  if (!(options.guess ?? (await state.config()).flag('checkout.guess', true))) return false
  return (await state.reader.refNames('refs/remotes/')).some((ref) => ref.split('/').slice(3).join('/') === word)
}

async function parse(action: Action, { operands, separatorAt }: Arguments, context: ParseContext): Promise<Action> {
  const [first] = operands
  if (first === undefined || (separatorAt === 1 && operands.length === 1)) return ofBranch(action, operands)
  if (separatorAt === 0) return action
  if (separatorAt !== null && separatorAt > 1) throw gitRefuses(`only one reference expected, ${separatorAt} given`)
  const revision = first === '-' ? '@{-1}' : first
  if (separatorAt === null && !(await context.state.resolveTree(revision))) {
    if (operands.length > 1 || !(await isBranchToCome(action, first, context))) return action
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
  if (action.operands) return predictSwitch(request, await spellCheckoutOfBranch(request))
  if (request.picked.isEmpty) throw new Refused('incomplete', 'Name the files to check out.')
  const switching = SWITCHING.find(
    ({ name }) => name !== 'guess' && !name.includes('ignore') && options[name] !== undefined,
  )
  if (switching) throw gitRefuses(`'${flagOf(switching)}' cannot be used with updating paths`)
  if (options.force && (options.ours || options.theirs))
    throw gitRefuses('--ours/--theirs and --force are incompatible')
  const { picked, subjects } = await checkoutPaths(request, {
    source: operand === undefined ? null : await treeNamed(state, operand),
    toIndex: true,
    toWorktree: true,
    overlay: options.overlay !== false,
    ignoreUnmerged: options.force === true,
  })
  return { commands: picked ? [spell(checkout, request, { picked, operand })] : [], subjects }
}

export const checkout: Verb = {
  name: 'checkout',
  options: [
    { name: 'overlay', negatable: true, onByDefault: true, help: 'Keep files that the commit lacks' },
    force('Pass over files in conflict'),
    ...SWITCHING,
    ...CHECKOUT_OPTIONS,
  ],
  unsupported: ['l', 'patch', 'p'],
  reading: { tracksMatches: true },
  operand: { label: 'From', placeholder: 'the index' },
  staysInSelection: true,
  presets: [{ label: 'Checkout', help: 'The classic way to restore files' }],
  parse,
  lineSource: ({ operand }) => operand,
  title: (options, { operands }) => (operands ? titleOfSwitch(options) : 'Check out'),
  explain: (action) => (action.operands ? explainSwitch : explainPaths)(action),
  predict,
}
