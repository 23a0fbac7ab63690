import * as z from 'zod'
import { isAbsolute, join, relative, sep } from 'node:path'
import type { Action } from '../../../../shared/model/action'
import { asBytes, toBytes, toText, visible } from '../../../../shared/util/bytes'
import type { Arguments } from '../../../../shared/command/options'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { countOf, listOf } from '../../../../shared/util/wording'
import { bytesSchema } from '../../../../shared/util/schemas'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { spell, withSettings } from '../../../plan/spell'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'
import { reasonIn } from '../../../formats/git-messages'
import { filesInPlace } from '../../../plan/explain/flows'

const payload = z.object({
  /** The text of the cover letter. */
  content: bytesSchema.optional(),
})

/** `-12` reaches the option parser as two switches. */
const DIGITS = [...'0123456789'].map((name) => ({ name }))

function parse(action: Action, { given }: Arguments): Action {
  const count = given
    .map(({ spec }) => spec.name)
    .filter((name) => /^\d$/.test(name))
    .join('')
  const options = Object.fromEntries(Object.entries(action.options).filter(([name]) => !/^\d$/.test(name)))
  return { ...action, options: { ...options, ...(count && { 'max-count': count }) } }
}

/** Git takes a cover letter's text from the description of the branch that the range ends in. */
async function coverSettings({ state, action }: Request<'format-patch'>): Promise<string[]> {
  if (!action.content || !action.options['cover-letter']) return []
  const range = action.operands?.at(-1) ?? ''
  const end = range.includes('..') ? range.replace(/^.*\.\./, '') : ''
  const branch = end === '' || end === 'HEAD' ? state.branch.name : end
  if (!branch || branch.includes('=') || !(await state.reader.resolve(`refs/heads/${branch}`, 'commit'))) {
    throw new Refused(
      'incomplete',
      'Git fills in a cover letter only for a range that ends in a branch.',
      'Leave its text empty, and write it in the file.',
    )
  }
  return [`branch.${branch}.description=${toText(action.content)}`, 'format.coverFromDescription=subject']
}

async function predict(request: Request<'format-patch'>): Promise<Prediction> {
  const { state, place, action, simulation, advice } = request
  const { 'output-directory': output, ...others } = action.options
  const settings = await coverSettings(request)
  const commands = [withSettings(spell(formatPatch, request), ...settings)]
  if (request.depth === 'quick') return { commands, isCommandOnly: true, hasOtherEffects: true }

  const folder = action.folder ?? place.folder
  const target = await state.reader.place(
    folder,
    String(output ?? (await state.config()).get('format.outputdirectory') ?? '.'),
  )
  if (target.exists && !target.isFolder) throw gitRefuses(`${visible(target.path)} is a file, not a folder`)
  const here = { ...request, action: { ...action, folder: undefined } }
  const trial = withSettings(spell(formatPatch, here, { options: others }), ...settings).argv.slice(1)
  const { files, failure } = await state.reader.formatPatch(folder, trial, target.path)
  if (failure !== null) throw gitRefuses(reasonIn(toBytes(failure.replace(/\nUse '--'[^]*/, '')))).with({ commands })
  if (files.length === 0)
    throw new Refused('incomplete', 'That range holds no commits.', 'Name one such as main..topic.').with({ commands })

  const inside = relative(toText(place.roots[0]!), target.path).replaceAll(sep, '/')
  const isOutside = isAbsolute(inside) || /^(\.\.|\.git)(\/|$)/.test(inside)
  for (const { name, isSame } of files) {
    if (isOutside) simulation.externalPaths.push(join(target.path, name))
    else simulation.disk.set(asBytes(toBytes(inside ? `${inside}/${name}` : name)), { kind: 'rewrite', same: isSame })
  }
  const replaced = files.filter(({ exists, isSame }) => exists && !isSame).map(({ name }) => name)
  if (replaced.length > 0) advice.push(warning('side-effect', null, `This overwrites ${listOf(replaced)}.`))
  const moves = [
    `Writes ${countOf(files.length, 'file')} in ${visible(target.path)}: ${listOf(
      files.map(({ name }) => name),
      6,
    )}`,
  ]
  return { commands, moves, hasOtherEffects: true, needsReview: true, destructive: replaced.length > 0 }
}

export const formatPatch: VerbWithPayload<'format-patch', typeof payload> = {
  name: 'format-patch',
  payload,
  takesOperands: true,
  options: [
    { name: 'reroll-count', short: 'v', value: 'version' },
    { name: 'cover-letter', negatable: true },
    { name: 'base', value: 'commit' },
    { name: 'thread', value: 'style', valueIsOptional: true, negatable: true },
    { name: 'subject-prefix', value: 'prefix' },
    { name: 'rfc' },
    { name: 'signoff', short: 's' },
    { name: 'numbered', short: 'n' },
    { name: 'no-numbered', short: 'N' },
    { name: 'in-reply-to', value: 'message-id' },
    { name: 'range-diff', value: 'range' },
    { name: 'root' },
    { name: 'max-count', value: 'count' },
    ...DIGITS,
    QUIET,
    { name: 'output-directory', short: 'o', preferShort: true, value: 'folder' },
  ],
  // prettier-ignore
  unsupported: [
    'stdout', 'output', 'attach', 'inline', 'to', 'cc', 'from', 'add-header', 'signature', 'suffix', 'start-number', 'numbered-files',
    'keep-subject', 'k', 'interdiff', 'notes', 'M', 'C', 'B', 'U', 'p',
  ],
  parse,
  help: {
    text: 'Writes commits as patch files that can be mailed.',
    roles: ['revision'],
    options: {
      'reroll-count': 'Marks the series as this version, as in [PATCH v2].',
      'cover-letter': 'Also writes a first mail that introduces the series.',
      'no-cover-letter': 'Writes no introduction.',
      base: 'Notes which commit the series applies to.',
      thread: 'Adds headers that make the mails one thread.',
      'no-thread': 'Adds no headers for threading.',
      'subject-prefix': 'Puts this in the brackets of the subject, in place of PATCH.',
      rfc: 'Marks the series as a request for comments.',
      numbered: 'Numbers the subjects, even if there is only one.',
      'no-numbered': 'Does not number the subjects.',
      'in-reply-to': 'Makes the first mail a reply to this one.',
      'range-diff': 'Adds how the series differs from this earlier version.',
      root: 'Takes every commit up to the one named, back to the first.',
      'max-count': 'Takes at most this many commits.',
      'output-directory': 'The folder to write the files in.',
      ...Object.fromEntries(DIGITS.map(({ name }) => [name, 'Takes this many of the newest commits.'])),
    },
  },
  title: () => 'Export patches',
  explain: ({ operands = [] }) =>
    `Writes each commit of ${visible(operands.join(' ')) || 'the range'} as a mail, one file each.`,
  predict,
  flows: (_, plan) => filesInPlace(plan),
}
