import { toText, visible, type Bytes } from '../../shared/util/bytes'

const MAX_REASON_LENGTH = 600
/** Lines to leave out: progress, and hints about commands that the window has buttons for. */
const NOISE =
  /^(hint:|Please |Aborting|Rebasing \(|Updating \w+\.\.|Auto-merging |Preparing worktree|Created autostash|Applied autostash|If you are sure|Consider "|See "git|usage: |Merge with strategy)|^\s*$/

/** Why Git failed, taken from its output, as one sentence without a full stop. */
export function reasonIn(whole: Bytes): string {
  // After a wrong option, Git prints the command's whole usage.
  const output = whole.replace(/(?<=\S\s*\n)usage: [^]*/, '') as Bytes
  const lines = toText(output)
    .replace(/\x1b\[K/g, '')
    .split(/[\r\n]/)
    .filter((line) => !NOISE.test(line))
  const start = Math.max(
    0,
    lines.findIndex((line) => /^(error|fatal): /.test(line)),
  )
  const messages = lines.slice(start).map((line) => line.trim().replace(/^(error|fatal): /, ''))
  const text = [...new Set(messages)]
    .reduce((all, line) => all + (/[.:,!]$/.test(all) ? ' ' : '; ') + line, '')
    .slice(2)
  return visible(text.slice(0, MAX_REASON_LENGTH).replace(/\.$/, '')) || 'it fails without giving a reason'
}
