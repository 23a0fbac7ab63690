// What a patch from a mail and a patch from other text are both built from.
import { visible } from '../../../../shared/util/bytes'
import { diffOf, type Mail } from '../../../../shared/features/review/mail'
import type { Body, BodyOptions } from './body'
import { decodeCharset } from './mime'
import { keyFor } from '../key'

/** Where a text came from, and how to read it. */
export interface Origin extends BodyOptions {
  source: string
}

export const BLANK = {
  id: null,
  references: [],
  addresses: { from: '', others: '' },
  date: '',
  time: 0,
  notes: '',
  base: null,
  files: [],
  cameWithCrlf: false,
  damage: null,
}

export const UNNUMBERED = { version: 1, index: 1, total: 1 }

export const tidyText = (bytes: string, charset = ''): string =>
  decodeCharset(bytes, charset)
    .replace(/[\r\0]/g, '')
    .replace(/^\s*\n/, '')
    .trimEnd()

export function withKey(mail: Omit<Mail, 'key'>, envelope: string): Mail {
  const { id, author, date, fullSubject, brackets = '', subject, version, index, total, files, kind, message } = mail
  // Without carriage returns, so that a copy saved on Windows is the same mail.
  const content = kind === 'patch' ? diffOf(files).replaceAll('\r', '') : message
  // The Message-Id alone is not enough: format-patch gives two versions the same one if it writes them in the same
  // second.
  const identity = id
    ? [id, version, index, total, brackets + subject]
    : [author.email, date, fullSubject, envelope, content]
  return { ...mail, key: keyFor(...identity) }
}

/** Makes one series of the patches, in this order, whatever their own subjects and threads say. */
export function asSeries(patches: readonly Mail[], origin: string): Mail[] {
  const digest = keyFor(...patches.map(({ key, subject, message, files }) => [key, subject, message, diffOf(files)]))
  return patches.map((patch, at) => ({
    ...patch,
    ...{ references: [], version: 1, index: at + 1, total: patches.length },
    key: keyFor(digest, at),
    list: { origin, digest },
  }))
}

/** `firstLine` is that of the body in its file; null if the body was encoded. */
export function changesIn(body: Body, subject: string, source: string, firstLine: number | null) {
  const { files, base, cameWithCrlf, omissions, damage } = body
  const line = damage?.line ?? 0
  const where = firstLine === null ? `line ${line + 1} of its decoded text` : `line ${firstLine + line}`
  return {
    ...{ files, base, cameWithCrlf },
    ...(omissions.length > 0 && { omissions: omissions.map((each) => tidyText(each)) }),
    damage: damage && `${visible(source)}, ${where}${subject && `, in "${visible(subject)}"`}: ${damage.message}.`,
  }
}
