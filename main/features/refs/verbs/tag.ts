import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { cannotPredict } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { MESSAGE, joinParagraphs, FORCE } from '../../../plan/common-options'
import { CLEANUP, CLEANUP_HELP, keepingComments } from '../../../plan/message/storing'
import { role } from '../../../plan/explain/roles'

async function predict(request: Request): Promise<Prediction> {
  const { operands = [] } = request.action
  const config = await request.state.config()
  // Unlike a commit, a tag loses its comment lines by default.
  const options = keepingComments(config, request.action.options, true)
  if (operands.length === 0) throw cannotPredict('a list of tags')
  const isSigned = options.sign ?? config.flag('tag.gpgsign')
  if ((options.annotate ?? isSigned) && !options.delete && options.message === undefined) {
    throw cannotPredict('a tag that opens an editor', 'Give its message with -m.')
  }
  const { sign, ...unsigned } = options
  return rehearse(request, [spell(tag, request, { options })], {
    refsOnly: true,
    scratchCommands: sign ? [spell(tag, request, { options: unsigned })] : undefined,
  })
}

const TAG = role('Tag', 'The name of the tag.')

export const tag: Verb<'tag'> = {
  name: 'tag',
  takesOperands: true,
  options: [
    { name: 'delete', short: 'd', preferShort: true },
    { name: 'annotate', short: 'a', preferShort: true },
    { name: 'sign', short: 's', preferShort: true, negatable: true },
    FORCE,
    CLEANUP,
    MESSAGE,
  ],
  // prettier-ignore
  unsupported: [
    'list', 'l', 'n', 'verify', 'v', 'file', 'F', 'edit', 'e', 'local-user', 'u', 'create-reflog', 'column', 'contains',
    'merged', 'sort', 'points-at', 'format', 'color', 'ignore-case', 'i',
  ],
  parse: joinParagraphs,
  help: {
    text: 'Gives a commit a name that, unlike a branch, stays where it is.',
    roles: [TAG, 'revision'],
    rolesWith: [{ options: ['delete'], roles: [TAG] }],
    options: {
      delete: 'Deletes the tag here. A remote keeps its own.',
      annotate: 'Stores a message, your name and the date with the tag.',
      sign: 'Signs the tag with your key.',
      'no-sign': 'Does not sign the tag, whatever the settings say.',
      force: 'Moves the tag if it exists.',
      cleanup: CLEANUP_HELP,
      message: 'The message of the tag, which makes it an annotated one.',
    },
  },
  title: (options) => (options.delete ? 'Delete tag' : 'New tag'),
  explain: ({ options, operands = [] }) =>
    options.delete
      ? `Deletes ${listOf(operands.map((name) => visible(name)))} here. A remote keeps its own tags.`
      : `Gives ${visible(operands[1] ?? 'the current commit')} the lasting name ${visible(operands[0] ?? '')}.`,
  predict,
  editsNamedRefs: true,
  replay: { makesObjects: true },
}
