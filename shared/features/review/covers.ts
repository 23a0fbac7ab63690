// People edit a cover letter's subject by hand, so it often disagrees with the patches that answer it.
import { groupBy } from '../../util/group-by'
import type { Mail } from './mail'
import { parseSubject } from './subject'
import { indexById, parentOf, shapeOf } from './thread'

const DIFFSTAT = /^ ?\d+ files? changed, \d+ (insertion|deletion)/m

const statesVersion = ({ version, fullSubject }: Mail) => version > 1 || /\[[^\]]*v1\b/i.test(fullSubject)
const isUnnumbered = ({ total, index, fullSubject }: Mail) =>
  total === 1 && index === 1 && !/1 ?(\/|of) ?1/.test(fullSubject)

/** A mail with no `0/n` is a cover letter if it is no reply, and has a diffstat or its author's `[PATCH]`. */
function isCoverOf(mail: Mail, [first]: Mail[]): boolean {
  if (mail.kind !== 'reply') return mail.kind === 'cover'
  const { isReply, hasPrefix } = parseSubject(mail.fullSubject, mail.references.length > 0)
  return !isReply && (DIFFSTAT.test(mail.message) || (hasPrefix && mail.author.email === first!.author.email))
}

/** The changes that make one series of a cover letter, or a first patch, and the patches below it. */
function adopt(head: Mail, below: Mail[], change: (mail: Mail, changes: Partial<Mail>) => void): void {
  if (head.kind !== 'reply' && below.some((mail) => shapeOf(mail) === shapeOf(head))) return
  const own = below.filter((mail) => !statesVersion(mail) || mail.version === head.version || head.kind === 'reply')
  const isUniform = own.length > 0 && own.every((mail) => shapeOf(mail) === shapeOf(own[0]!))
  if (!isUniform || !(head.kind === 'patch' || isCoverOf(head, own))) return
  const version = Math.max(head.version, own[0]!.version)
  if (head.kind === 'patch') {
    for (const mail of own) if (mail.total === head.total && mail.index > head.index) change(mail, { version })
    return
  }
  const needsNumbers = own.every(isUnnumbered)
  const total = needsNumbers ? Math.max(own.length, head.kind === 'cover' ? head.total : 0) : own[0]!.total
  change(head, { kind: 'cover', index: 0, version, total })
  for (const [at, mail] of own.toSorted((a, b) => a.time - b.time).entries())
    change(mail, { version, total, ...(needsNumbers && { index: at + 1 }) })
}

/** Gives patches the version and the numbers of the cover letter that they answer. Keys stay as they are. */
export function withCoversAdopted(mails: readonly Mail[]): readonly Mail[] {
  const byId = indexById(mails)
  const patches = mails.filter(({ kind }) => kind === 'patch')
  const heads = new Map<Mail, Mail | undefined>()
  // In a deep thread each patch answers the one before it.
  for (const mail of patches.toSorted((a, b) => a.index - b.index)) {
    const parent = parentOf(mail, byId)
    const continues = parent?.kind === 'patch' && shapeOf(parent) === shapeOf(mail) && parent.index < mail.index
    heads.set(mail, continues ? heads.get(parent) : parent)
  }
  const changed = new Map<Mail, Mail>()
  for (const [head, below] of groupBy(patches, (mail) => heads.get(mail))) {
    if (head) adopt(head, below, (mail, changes) => changed.set(mail, { ...mail, ...changes }))
  }
  return changed.size === 0 ? mails : mails.map((mail) => changed.get(mail) ?? mail)
}
