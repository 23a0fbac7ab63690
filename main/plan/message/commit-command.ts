// Spells `git commit` with its message, for the verb and for an operation that continues.
import { COPY_INPUT, type GitCommand } from '../../../shared/command/command'
import type { OptionSpec } from '../../../shared/command/options'
import { withTrailers } from '../../../shared/features/changes/trailers'
import { hasStrayBytes } from '../../../shared/util/bytes'
import { Config } from '../../formats/config/config'
import { MESSAGE, QUIET, VERBOSE } from '../common-options'
import type { Picked } from '../picked'
import { spell, withSettings } from '../spell'
import type { Request } from '../verb'
import { CLEANUP, encodeMessage, keepingComments, labelledUtf8 } from './storing'

const MAX_MESSAGE_ARGUMENT = 4000

export const COMMIT_OPTIONS: OptionSpec[] = [
  { name: 'all', short: 'a', preferShort: true },
  { name: 'only', short: 'o' },
  { name: 'amend', help: 'Replace the last commit' },
  { name: 'edit', short: 'e', negatable: true },
  { name: 'signoff', short: 's', help: 'Add a Signed-off-by line' },
  { name: 'gpg-sign', short: 'S', value: 'key', valueIsOptional: true, negatable: true },
  { name: 'no-verify', short: 'n', help: 'Skip the pre-commit and commit-msg hooks' },
  { name: 'allow-empty' },
  { name: 'author', value: 'author' },
  { name: 'date', value: 'date' },
  CLEANUP,
  QUIET,
  VERBOSE,
  { name: 'file', short: 'F', preferShort: true, value: 'file' },
  { ...MESSAGE, help: 'The commit message' },
]

const COMMIT = { name: 'commit', options: COMMIT_OPTIONS }

export function commitCommand(
  request: Pick<Request, 'place' | 'action'>,
  { options = request.action.options, picked = null as Picked | null, config = new Config([]) },
): GitCommand {
  const { message, ...others } = keepingComments(config, options)
  const spelled = (options: typeof others) => spell(COMMIT, request, { picked, options, operands: [] })
  // With no message, Git opens the editor without being asked to.
  if (message === undefined && others.edit === true) delete others.edit
  if (typeof message !== 'string') return spelled(others)
  const { text, settings } = encodeMessage(config, message)
  const command = spelled({ ...others, message: text })
  const staysArgument = command.inputLines ?? (text.length <= MAX_MESSAGE_ARGUMENT && !hasStrayBytes(text))
  if (!staysArgument)
    return withSettings({ ...spelled({ ...others, file: '-' }), inputLines: text.split('\n') }, ...settings)
  // The paths take standard input, so the message cannot come in another encoding.
  if (text !== message && hasStrayBytes(text)) return labelledUtf8(config, spelled({ ...others, message }), message)
  return withSettings(command, ...settings)
}

/**
 * For a message that has what prepare-commit-msg adds. Git runs that hook at every commit and before the editor, so the
 * message comes through the editor, and replaces what the hook has written again.
 */
export async function commitAfterHook(request: Request): Promise<GitCommand> {
  const { message, signoff, ...others } = request.action.options
  // The editor would also replace the line that --signoff adds.
  const me = signoff ? await request.state.reader.identity() : null
  const whole = me ? withTrailers(String(message), [`Signed-off-by: ${me.name} <${me.email}>`]) : String(message)
  const { text, settings } = encodeMessage(await request.state.config(), whole)
  const command = spell(COMMIT, request, { options: { ...others, cleanup: 'whitespace' } })
  return withSettings({ ...command, inputLines: text.split('\n') }, ...settings, `core.editor=${COPY_INPUT}`)
}
