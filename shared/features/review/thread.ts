import { groupBy } from '../../util/group-by'
import type { Mail } from './mail'

/** Several mails can have one id: format-patch gives two versions the same if it writes them in the same second. */
export type MailsById = Map<string, Mail[]>

const MAX_ANCESTORS = 100

export const indexById = (mails: readonly Mail[]): MailsById =>
  groupBy(
    mails.filter(({ id }) => id),
    ({ id }) => id!,
  )

/** The same for all parts of one series. */
export const shapeOf = ({ version, total }: Mail): string => `v${version}/${total}`

function withId(id: string | undefined, child: Mail, byId: MailsById): Mail | undefined {
  const candidates = byId.get(id ?? '') ?? []
  return candidates.find(({ version }) => version === child.version) ?? candidates[0]
}

/** The mail that this one answers, if it is here. */
export const parentOf = (mail: Mail, byId: MailsById): Mail | undefined => withId(mail.references.at(-1), mail, byId)

/** Its parent, or else the nearest mail above that which is here. */
export const nearestAbove = (mail: Mail, byId: MailsById): Mail | undefined =>
  withId(
    mail.references.findLast((id) => byId.has(id)),
    mail,
    byId,
  )

/** Nearest first. */
export function ancestorsOf(mail: Mail, byId: MailsById): Mail[] {
  const ancestors: Mail[] = []
  for (
    let above = nearestAbove(mail, byId);
    above && ancestors.length < MAX_ANCESTORS;
    above = nearestAbove(above, byId)
  )
    ancestors.push(above)
  return ancestors
}
