import type { Action } from '../../../shared/action'
import { visible } from '../../../shared/bytes'
import type { Arguments } from '../../../shared/command/options'
import { checkoutPaths } from '../checkout-paths'
import { cannotPredict, gitRefuses } from '../refusal'
import { ambiguous, isOnDisk, takeRevision, treeNamed } from '../revisions'
import { spell } from '../spell'
import type { ParseContext, Prediction, Request, Verb } from '../verb'
import { CHECKOUT_OPTIONS, force } from './common-options'

async function switching(word: string, context: ParseContext) {
  const forFile = (await isOnDisk(context, word))
    ? ` For the file of that name, use: git checkout -- ${visible(word)}`
    : ''
  return cannotPredict('a switch of branches', `Git reads ${visible(word)} as a branch or commit here.${forFile}`)
}

async function parse(action: Action, { operands, separatorAt }: Arguments, context: ParseContext): Promise<Action> {
  const [first] = operands
  if (first === undefined || separatorAt === 0) return action
  if (separatorAt !== null && separatorAt > 1) throw gitRefuses(`only one reference expected, ${separatorAt} given`)
  const revision = first === '-' ? '@{-1}' : first
  if (separatorAt === null && !(await context.state.resolveTree(revision))) {
    const isOnRemote = (ref: string) => ref.split('/').slice(3).join('/') === first
    const guessed = operands.length === 1 && (await context.state.reader.refNames('refs/remotes/')).some(isOnRemote)
    if (guessed) throw await switching(first, context)
    return action
  }
  const withRevision = { ...takeRevision(action), operand: revision }
  if (withRevision.selection.elements.length === 0) throw await switching(first, context)
  if (separatorAt === null && (await isOnDisk(context, first))) throw ambiguous(first, 'both revision and filename')
  return withRevision
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  const { options, operand } = action
  if (request.picked.isEmpty) throw cannotPredict('git checkout without paths', 'Name the files after --.')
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
    ...CHECKOUT_OPTIONS,
  ],
  // prettier-ignore
  unsupported: [
    'b', 'B', 'l', 'guess', 'detach', 'd', 'track', 't', 'orphan', 'overwrite-ignore', 'ignore-other-worktrees', 'patch', 'p',
  ],
  reading: { tracksMatches: true },
  operand: { label: 'From', placeholder: 'the index' },
  presets: [{ label: 'Checkout', help: 'The classic way to restore files' }],
  parse,
  title: () => 'Check out',
  explain: ({ operand }) =>
    operand === undefined
      ? 'Overwrites the files on disk with their versions from the index, just as git restore does.'
      : `Overwrites the files with their versions from ${visible(operand)}. Unlike git restore --source, it stages them too, and it keeps files that the commit lacks.`,
  predict,
}
