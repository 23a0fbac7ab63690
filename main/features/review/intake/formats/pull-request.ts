// A mail that asks for a branch to be pulled, as `git request-pull` writes it or as people type it.
import type { Mail } from '../../../../../shared/features/review/mail'

const SUBJECT = /\[[^\]]{0,100}\bpull\b[^\]]{0,100}\]|^(\[[^\]]*\] ?)*(pull[ -]request|please pull|git pull)\b/i
const INTRODUCTION = /are available in the git repository at:?/i
/** Only what Git fetches over a network, so that a mail cannot name a helper program or a local folder. */
const ADDRESS = String.raw`(?:(?:https?|git|ssh)://\w[^\s<>]{0,500}|\w[\w.-]{0,100}@\w[\w.-]{0,200}:[\w~/][^\s<>]{0,500})`
const REF = String.raw`\w[\w./+@-]{0,200}`
/** The ref follows on the same line, or alone on the next if the line was wrapped. */
const PLACE = new RegExp(
  String.raw`^[ \t]{0,40}(?:git pull )?<?(${ADDRESS})>?(?:[ \t]+\(?(${REF})\)?|[ \t\\]*\n[ \t]*(${REF}))?[ \t]*$`,
  'gm',
)

export function pullRequestIn(fullSubject: string, text: string): Mail['pull'] {
  const introduction = text.search(INTRODUCTION)
  if (introduction < 0 && !SUBJECT.test(fullSubject)) return undefined
  const places = [...text.slice(Math.max(0, introduction)).slice(0, 100_000).matchAll(PLACE)]
  // In free text, an address alone on its line is as likely a link to a discussion.
  const place =
    introduction >= 0
      ? places[0]
      : (places.find((each) => each[2]) ?? places.find((each) => /^git|\.git\/?$/.test(each[1]!)))
  const tip = /for you to fetch changes up to\s+([0-9a-f]{40,64})/.exec(text)?.[1] ?? null
  return place && { url: place[1]!, ref: place[2] ?? place[3] ?? 'HEAD', tip }
}

export const baseOfPullRequest = (text: string): string | null =>
  /following changes since commit\s+([0-9a-f]{40,64})/.exec(text)?.[1] ?? null
