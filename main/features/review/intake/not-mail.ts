// Patches with no mail around them: logs, exports of other tools, and diffs with or without a description.
import { basename } from 'node:path'
import type { Mail } from '../../../../shared/features/review/mail'
import { linesOf, readBody, type Body } from './body'
import { secondsOf } from './dates'
import { readDescription } from './formats/described'
import type { Entry } from './formats/entry'
import { readGitLog } from './formats/git-log'
import { readHgExport } from './formats/hg'
import { LIMITS, TooLarge, requireShortHeaders } from './limits'
import { decodeHeader, parsePerson } from './mime'
import { BLANK, UNNUMBERED, asSeries, changesIn, tidyText, withKey, type Origin } from './parts'

function toPatch(entry: Omit<Entry, 'from' | 'to'>, body: Body, source: string, firstLine: number): Mail {
  requireShortHeaders(new Map(Object.entries({ from: entry.author, date: entry.date })))
  const changes = changesIn(body, '', source, firstLine)
  const mail = {
    ...{ ...BLANK, ...UNNUMBERED, ...changes, source },
    kind: 'patch' as const,
    author: parsePerson(entry.author),
    date: entry.date,
    time: secondsOf(entry.date),
    fullSubject: '',
    subject: decodeHeader(entry.subject) || basename(source).replace(/\.(patch|diff|txt)(\.gz)?$/i, ''),
    message: tidyText(entry.message),
    notes: tidyText([entry.notes, body.notes].filter(Boolean).join('\n')),
  }
  return withKey(mail, changes.damage ?? '')
}

/** `prose` describes the patch if that has no description of its own. Failing both, the file's name is the subject. */
export function patchesIn(text: string, { source, ...options }: Origin, prose = ''): Mail[] {
  const { lines, cameWithCrlf } = linesOf(text)
  const exported = readHgExport(lines)
  const entries = exported.length > 0 ? exported : readGitLog(lines)
  if (!entries) {
    const body = readBody(text, { ...options, isVerbatim: true })
    const description = (body.message.trim() === '' ? prose : body.message).replaceAll('\r', '')
    return [toPatch(readDescription(description), body, source, 1)]
  }
  if (entries.length === 0) throw new Error('it holds only merges and commits without a diff')
  if (entries.length > LIMITS.mails) throw new TooLarge('There are too many commits.')
  const patches = entries.map((entry) => {
    const body = readBody(`${lines.slice(entry.from, entry.to).join('\n')}\n`, { ...options, isVerbatim: true })
    return toPatch({ ...entry, notes: body.message }, { ...body, cameWithCrlf }, source, entry.from + 1)
  })
  return patches.length > 1 ? asSeries(patches, source) : patches
}
