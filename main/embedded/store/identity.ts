import { hostname } from 'node:os'
import { toBytes } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { Failure, unsupported, type Call } from '../call'

interface CallContext {
  call: Call
  config: Config
}

const tidy = (part: string) => part.replace(/^[\0- .,:;<>"\\']+|[\0- .,:;<>"\\']+$/g, '').replace(/[<>\n]/g, '')

export const person = (name: string, email: string): string => `${tidy(name)} <${tidy(email)}>`

function inLocalZone(date: Date): string {
  const minutes = Math.abs(date.getTimezoneOffset())
  const zone = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0')
  return `${Math.floor(date.getTime() / 1000)} ${date.getTimezoneOffset() > 0 ? '-' : '+'}${zone}`
}

/** A date as a commit stores it, such as `1700000000 +0100`. Without `written`, the current time. */
export function timeOf(written?: string): string {
  if (!written) return inLocalZone(new Date())
  const raw = /^(?:@(\d+)|(\d{9,}))(?: ([+-]\d{4}))?$/.exec(written)
  if (raw) return raw[3] ? `${raw[1] ?? raw[2]} ${raw[3]}` : inLocalZone(new Date(Number(raw[1] ?? raw[2]) * 1000))
  const [, day, time, zone] =
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?$/.exec(written) ?? []
  const date = new Date(`${day}T${time}${zone ?? ''}`)
  if (!(date.getTime() >= 0)) throw unsupported(`the date ${written} is not written as 2024-05-31T12:00:00+02:00 is`)
  return zone ? `${date.getTime() / 1000} ${zone.replace('Z', '+0000').replace(':', '')}` : inLocalZone(date)
}

function configured({ call, config }: CallContext, role: 'author' | 'committer'): string | null {
  const part = (name: string) =>
    call.variable(`GIT_${role}_${name}`.toUpperCase()) ?? (config.get(`${role}.${name}`) || config.get(`user.${name}`))
  const [name, email] = [part('name'), part('email') ?? call.variable('EMAIL')]
  return name && tidy(name) && email !== undefined ? person(name, email) : null
}

/** Unlike Git, this never guesses an address from the name of the machine. */
export function identityOf(context: CallContext, role: 'author' | 'committer'): string {
  const who = configured(context, role)
  if (!who) throw new Failure('no name was given, or no email was given: set user.name and user.email')
  return who
}

export const committerOf = (context: CallContext): string =>
  `${identityOf(context, 'committer')} ${timeOf(context.call.variable('GIT_COMMITTER_DATE'))}`

/** The identity and time for a reflog entry. Falls back to the login name, since a reflog needs no configured user. */
export function reflogIdentity(context: CallContext): string {
  const login = context.call.variable('USER') || context.call.variable('USERNAME') || 'unknown'
  const who = configured(context, 'committer') ?? person(login, `${login}@${toBytes(hostname())}`)
  return `${who} ${timeOf(context.call.variable('GIT_COMMITTER_DATE'))}`
}
