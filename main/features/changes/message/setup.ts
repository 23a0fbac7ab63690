// The text that a new message starts from.
import type { MessageSetup } from '../../../../shared/features/changes/message'
import { toBytes, visible, type Bytes } from '../../../../shared/util/bytes'
import { UnreadableText, decodeText } from '../../../../shared/util/saved-text'
import { Config } from '../../../formats/config/config'
import { readConfig } from '../../../git/config/config'
import type { Git } from '../../../git/git'
import { MESSAGE_HOOK, runMessageHook } from '../../../git/message-setup'
import { commentOf, decodeMessage, isGitsComment, keepsComments } from '../../../plan/message/storing'
import type { RepositoryState } from '../../../state/state'

/** A space at the end stays, as after "Ticket: ". */
const cleanText = (config: Config, content: Bytes) =>
  decodeMessage(config, decodeText(content)).replace(/\r\n?/g, '\n').replace(/\n+$/, '')

async function templateOf(state: RepositoryState, config: Config): Promise<Pick<MessageSetup, 'template' | 'problem'>> {
  const name = config.get('commit.template')
  if (!name) return { template: '', problem: null }
  const failed = (cause: string) => ({
    template: '',
    problem: `Cannot read commit.template, ${visible(name)}: ${cause}`,
  })
  const content = await state.reader.template(name)
  if (typeof content !== 'string') return failed(`${content.failure}.`)
  try {
    const template = cleanText(config, content)
    return template.includes('\0') ? failed('it is not text.') : { template, problem: null }
  } catch (error) {
    if (error instanceof UnreadableText) return failed(error.message)
    throw error
  }
}

export async function messageSetupOf(state: RepositoryState): Promise<MessageSetup> {
  const config = await state.config()
  const { template, problem } = await templateOf(state, config)
  const isComment = (line: string) => !keepsComments(config) && line.startsWith(commentOf(config))
  const isInConfig = config.settings.some(({ key, value }) => /^hook\..*\.event$/s.test(key) && value === MESSAGE_HOOK)
  const hasHook = isInConfig || (await state.reader.hasMessageHook(config.get('core.hookspath') ?? null))
  return {
    template,
    problem,
    comments: template
      .split('\n')
      .filter(isComment)
      .map((line) => line.trimEnd()),
    hasHook: hasHook && (await state.constants.backend()) === 'git',
    signs: config.flag('commit.gpgsign'),
  }
}

/** The template as the hook leaves it, without the comments that the hook adds. */
export async function textFromHook(git: Git, { template, comments }: MessageSetup): Promise<string> {
  const config = new Config(await readConfig(git))
  const text = cleanText(config, await runMessageHook(git, toBytes(template && `${template}\n`)))
  const isKept = (line: string) =>
    keepsComments(config) || !isGitsComment(line, commentOf(config)) || comments.includes(line.trimEnd())
  return text.split('\n').filter(isKept).join('\n').replace(/\n+$/, '')
}
