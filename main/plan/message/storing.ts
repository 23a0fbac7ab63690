// Hands Git a message so that it is stored as it was shown, whatever the settings for comments and encoding say.
import type { GitCommand } from '../../../shared/command/command'
import type { Options, OptionSpec } from '../../../shared/command/options'
import { hasStrayBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { codecFor } from '../../../shared/diff/encode'
import type { Config } from '../../formats/config/config'
import { withSettings } from '../spell'

export const CLEANUP: OptionSpec = { name: 'cleanup', value: 'mode' }
export const CLEANUP_HELP = 'How the message is tidied. With "whitespace", a line that starts with # is kept.'
export const IN_UTF8 = 'i18n.commitEncoding=UTF-8'

/** What starts a comment line. With `auto`, Git still writes `#` into the messages that it prepares. */
export function commentOf(config: Config): string {
  const setting = config.settings.findLast(({ key }) => /^core\.comment(char|string)$/.test(key))?.value
  return !setting || setting.toLowerCase() === 'auto' ? '#' : setting
}

/** Git puts a space or a tab after its own comment sign. */
export const isGitsComment = (line: string, comment: string): boolean =>
  line.startsWith(comment) && /^([ \t]|$)/.test(line.slice(comment.length))

/** Whether Git keeps comment lines even after an editor. */
export const keepsComments = (config: Config): boolean =>
  /^(verbatim|whitespace|scissors)$/.test(config.get('commit.cleanup') ?? '')

export const hasCommentLine = (config: Config, message: string): boolean =>
  `\n${message}`.includes(`\n${commentOf(config)}`)

/** Whether Git drops comment lines even from a message that no editor has shown. */
export const alwaysStrips = (config: Config): boolean => config.get('commit.cleanup') === 'strip'

/** Adds `--cleanup` where Git would take a line of the message, such as "#41 Fix the totals", for a comment. */
export function keepingComments(config: Config, options: Options, strips = alwaysStrips(config)): Options {
  const { message, cleanup, edit } = options
  const losesLines = strips && !cleanup && !edit && typeof message === 'string' && hasCommentLine(config, message)
  return losesLines ? { ...options, cleanup: 'whitespace' } : options
}

/** The encoding that Git would label the message with, if its UTF-8 bytes would read differently in that. */
function otherEncoding(config: Config, message: unknown): string | null {
  const encoding = config.get('i18n.commitencoding')
  // A message with bytes that are not UTF-8 came from a file, and is in that encoding already.
  const isAffected = typeof message === 'string' && /[^\0-\x7f]/.test(message) && !hasStrayBytes(message)
  return isAffected && encoding && !/^utf-?8$/i.test(encoding) ? encoding : null
}

/** Git converts no message: it only labels it. An argument is UTF-8, so the commit has to be labelled as that. */
export const labelledUtf8 = (config: Config, command: GitCommand, message: unknown): GitCommand =>
  otherEncoding(config, message) ? withSettings(command, IN_UTF8) : command

/** The message in the encoding of `i18n.commitEncoding`, or with the setting for UTF-8 if that cannot hold it. */
export function encodeMessage(config: Config, message: string): { text: string; settings: string[] } {
  const encoding = otherEncoding(config, message)
  if (!encoding) return { text: message, settings: [] }
  const encoded = codecFor(encoding)?.encode(message)
  return encoded ? { text: toText(encoded), settings: [] } : { text: message, settings: [IN_UTF8] }
}

/** Git writes a message file in the commits' encoding, but copies names and arguments into it as UTF-8. */
export function decodeMessage(config: Config, content: Bytes): string {
  const codec = hasStrayBytes(toText(content)) ? codecFor(config.get('i18n.commitencoding') ?? 'UTF-8') : null
  return codec ? codec.decode(content) : toText(content)
}
