import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import { asBytes, toBytes, visible, type Bytes } from '../../../../shared/util/bytes'
import type { PatchSource } from '../../../../shared/ipc/review'
import { ProblemError } from '../../../../shared/util/problem'
import type { Mail } from '../../../../shared/features/review/mail'
import { decodeText } from '../../../../shared/util/saved-text'
import { messageOf } from '../../../../shared/util/wording'
import { bufferOf, bytesOf } from '../../../fs/buffers'
import type { Reader } from '../../../engine/reads'
import { holdsDiff } from './body'
import type { PatchInput } from './files'
import { LIMITS, TooLarge, requireSmallMail } from './limits'
import { splitMailbox } from './mailbox'
import { mailsIn, plainDiff } from './to-mail'

interface Intake {
  mails: Mail[]
  /** What could not be read at all. A damaged patch is among the mails, and carries its own report. */
  problems: string[]
}

const OVER_LIMIT = Symbol('the limit was reached')

async function unpacked({ content }: PatchInput, room: number): Promise<Bytes | typeof OVER_LIMIT> {
  if (content[0] !== 0x1f || content[1] !== 0x8b) return bytesOf(content)
  try {
    return bytesOf(await promisify(gunzip)(content, { maxOutputLength: Math.max(1, room) }))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return OVER_LIMIT
    throw new Error(`its gzip data is damaged (${messageOf(error)})`, { cause: error })
  }
}

/**
 * Undoes what tools do to every line: a terminal's colour codes, an old Mac's line ends, and an editor's trailing
 * spaces.
 */
function withoutLineArtifacts(content: Bytes): Bytes {
  let text: string = content.includes('\n') ? content : content.replaceAll('\r', '\n')
  // Unless the diff itself is coloured, strip only the first line: colour codes further down are a file's content.
  const coloured = /^\x1b\[[\d;]*mdiff --git /m.test(text) ? /.*/s : /.*/
  text = text.replace(coloured, (part) => part.replace(/\x1b\[[\d;]*m/g, ''))
  const padding = /^diff --git .*[^ \r\n]( {1,500})\r?$/m.exec(text)?.[1]
  return asBytes(padding ? text.replace(new RegExp(` {${padding.length}}(?=\r?(\n|$))`, 'g'), '') : text)
}

async function readInput(
  { name, isIncidental }: PatchInput,
  content: Bytes,
  { mails, problems }: Intake,
): Promise<void> {
  const raws = splitMailbox(content)
  if (mails.length + raws.length > LIMITS.mails) throw new TooLarge(`${visible(name)} holds too many mails.`)
  if (raws.length === 0 && holdsDiff(content)) {
    requireSmallMail(content)
    mails.push(plainDiff(content, name))
  } else if (raws.length === 0 && !isIncidental)
    throw new Error(content.trim() === '' ? 'it is empty' : 'it holds neither mail nor a diff')
  for (const raw of raws) {
    try {
      requireSmallMail(raw.text)
      mails.push(...(await mailsIn(raw, name)))
    } catch (error) {
      problems.push(`${visible(name)}, line ${raw.line}: this mail was left out, since ${messageOf(error)}.`)
    }
    if (mails.length > LIMITS.mails) throw new TooLarge(`${visible(name)} holds too many mails.`)
  }
}

/** Removes duplicate mails. An intact copy wins over a damaged one. */
export function withoutDuplicates(mails: readonly Mail[]): Mail[] {
  const byKey = new Map<string, Mail>()
  for (const mail of mails)
    if (!byKey.has(mail.key) || (byKey.get(mail.key)!.damage && !mail.damage)) byKey.set(mail.key, mail)
  return [...byKey.values()]
}

async function readInputs(inputs: PatchInput[], problems: string[] = []): Promise<Intake> {
  const intake: Intake = { mails: [], problems }
  let room = LIMITS.bytes
  for (const input of inputs) {
    try {
      const content = await unpacked(input, room)
      if (content === OVER_LIMIT || (room -= content.length) < 0)
        throw new TooLarge(`${visible(input.name)} is too large.`)
      // Detecting UTF-16 by its NULs takes a pass over all the content, so skip that for a large mailbox.
      await readInput(
        input,
        withoutLineArtifacts(decodeText(content, { mayHoldNuls: content.length > LIMITS.mailBytes })),
        intake,
      )
    } catch (error) {
      if (error instanceof TooLarge) throw error
      if (!input.isIncidental)
        problems.push(`Cannot read ${visible(input.name)}: ${messageOf(error).replace(/\.$/, '')}.`)
    }
  }
  return { ...intake, mails: withoutDuplicates(intake.mails) }
}

export const readContent = (name: string, content: Bytes): Promise<Intake> =>
  readInputs([{ name, content: bufferOf(content), isIncidental: false }])

async function readRange(reader: Reader, typed: string): Promise<Intake> {
  const range = typed.includes('..') ? typed : `HEAD..${typed}`
  const exported = await reader.rangeAsMail(range, LIMITS.bytes)
  if (exported === null) throw new TooLarge(`${visible(typed)} is too large.`)
  const { mails, problems } = await readInputs([{ name: typed, content: exported.mailbox, isIncidental: true }])
  if (mails.length === 0) {
    throw new ProblemError(
      `${visible(range)} holds no commits with changes.`,
      'Name a branch that HEAD does not contain, or a range such as main..topic.',
    )
  }
  return { problems, mails: mails.map((mail) => ({ ...mail, seriesTitle: typed, base: exported.base })) }
}

/** Reads the mails from a source. Throws `TooLarge`, and returns none of them, if they exceed the limits. */
export async function readPatches(reader: Reader, source: PatchSource): Promise<Intake> {
  if (source.kind === 'range') return readRange(reader, source.range.trim())
  if (source.kind === 'text') return readContent('Pasted text', toBytes(source.text))
  const { inputs, problems, isTooLarge } = await reader.patchFiles(source.paths)
  if (isTooLarge) throw new TooLarge('These files are too large, or too many.')
  return readInputs(inputs, problems)
}
