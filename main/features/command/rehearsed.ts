// The plan of typed commands that can be rehearsed, with any pushes that follow them.
import type { GitCommand } from '../../../shared/command/command'
import { commandAction } from '../../../shared/model/action'
import { note } from '../../../shared/pathspec/advice/advice'
import { nearestOf } from '../../../shared/pathspec/nearest'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { settingsIn } from '../../../shared/command/invocation'
import { operandsOf, optionsOf } from '../../../shared/command/value-options'
import { toBytes, toText, visible } from '../../../shared/util/bytes'
import { relativeTo } from '../../../shared/util/paths'
import { Refused } from '../../plan/refusal'
import { rehearseAny } from '../../plan/rehearse/any-command'
import { withdrawNothingChanges } from '../../plan/rehearse/prediction'
import type { Prediction, Request } from '../../plan/verb'
import type { Classified } from './classify'

/** An absolute path into the real working tree would miss the scratch repository, or let Git write the real file. */
function withRelativePaths({ place }: Request, { command, invocation, folder }: Classified): GitCommand {
  const relative = (word: string) => {
    const [, magic = '', path = ''] = /^(:\([^)]*\)|:[!^]+)?(.*)$/s.exec(word)!
    const inside = /^([a-z]:)?\//i.test(path) ? resolvePath(toBytes(path), folder!, place.roots) : null
    return inside ? magic + toText(relativeTo(folder!, inside.path)) : word
  }
  const there = toText(relativeTo(place.folder, folder!))
  const globals = invocation.globals.flatMap(({ flag, value }) =>
    flag === '-C' ? [] : value === undefined ? [flag] : flag === '-c' ? [flag, value] : [`${flag}=${value}`],
  )
  const args = /^(config|remote|submodule)$/.test(invocation.name) ? invocation.args : invocation.args.map(relative)
  return {
    ...command,
    argv: ['git', ...(folder === place.folder ? [] : ['-C', there]), ...globals, invocation.name, ...args],
  }
}

const NO_PATCH = /No valid patches in input|unrecognized input/
const RESAVE_PATCH = 'If the patch is UTF-16, as PowerShell writes it, save it as UTF-8, or open it in Review.'

function withSuggestion({ verbs }: Request, all: readonly Classified[], error: unknown): unknown {
  if (error instanceof Refused && NO_PATCH.test(error.message))
    return new Refused(error.kind, error.message, RESAVE_PATCH).with(error.details)
  const typed = error instanceof Refused && /unknown option .([\w-]+)/.exec(error.message)?.[1]
  if (!typed) return error
  const name = all.find(({ invocation }) => invocation.args.some((word) => word.startsWith(`--${typed}`)))?.invocation
    .name
  const options = verbs
    .filter((verb) => verb.name.split(' ')[0] === name)
    .flatMap(({ options, unsupported }) => [...options.map(({ name }) => name), ...unsupported])
  const nearest = nearestOf(
    typed,
    options.filter((option) => option.length > 1 && option !== typed),
  )
  return nearest ? new Refused(error.kind, error.message, `Did you mean --${nearest}?`).with(error.details) : error
}

const rewrites = ({ invocation }: Classified) =>
  /^(rebase|pull|history|replay)$/.test(invocation.name) ||
  (invocation.name === 'commit' && optionsOf(invocation, 'amend').length > 0)

const skipsEditor = ({ invocation }: Classified) => settingsIn(invocation).some(({ key }) => key === 'core.editor')

export async function planRehearsed(
  request: Request<'command'>,
  local: Classified[],
  pushes: Classified[],
): Promise<Prediction> {
  const { commands, online } = request.action
  const contactsRemote = local.some((each) => each.contactsRemote)
  if (contactsRemote && !online) {
    const askRemote = {
      label: 'Ask the remote and preview',
      action: { ...commandAction(commands), online: true as const },
    }
    throw new Refused('incomplete', 'What this changes depends on what the remote has now.').with({ askRemote })
  }
  const scratchCommands = local.map((each) => withRelativePaths(request, each))
  const rehearsed = await rehearseAny(request, commands, {
    scratchCommands,
    contactsRemote,
    rewrites: local.some(rewrites),
  }).catch((error: unknown) => {
    throw withSuggestion(request, local, error)
  })
  const sent = pushes
    .map(({ invocation }) => operandsOf(invocation)[0])
    .map((remote) => `Then pushes to ${visible(remote ?? 'the remote')}`)
  if (sent.length > 0) request.advice.push(note('side-effect', null, 'Undo does not take back the push.'))
  const opensEditor = rehearsed.opensEditor && !local.filter(({ kind }) => kind !== 'read').every(skipsEditor)
  // The stand-in for the editor may have changed nothing, but the user will.
  if (opensEditor) withdrawNothingChanges(request.advice)
  const changesFiles = [...request.simulation.rehearsed.values()].some(({ worktree }) => worktree)
  const commits = (rehearsed.report?.newCommits.length ?? 0) > 0 && !changesFiles
  return {
    ...rehearsed,
    ...(commits && { destination: 'index, then a commit' }),
    moves: [...(rehearsed.moves ?? []), ...sent],
    needsReview: sent.length > 0 || rehearsed.needsReview,
    // Even a command that changes nothing may be wanted for what it prints.
    hasOtherEffects: true,
    opensEditor,
  }
}
