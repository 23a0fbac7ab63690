import { asBytes, lowerCaseAscii, toBytes, toText } from '../../../shared/util/bytes'
import { HOW_TO_INSTALL_GIT } from '../../../shared/model/backend'
import { shortOid } from '../../../shared/model/entry'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { expandHome } from '../store/config'
import { readBytes } from '../../fs/sync'
import type { Repo } from '../store/repo'
import { linesOf, readRuleFile } from '../worktree/ignores'
import { headerIn, personIn, splitMessage, treeOf, type Commit, type Person } from './commits'
import { entryIn } from '../store/trees'

/** A commit, with its reflog entry if it was found by walking a reflog. */
export interface Listed extends Commit {
  move?: { selector: string; message: string }
}

const PLACEHOLDER = /%(x[0-9a-f]{2}|[ac][nNeEt]|g[ds]|G[?SKG]|[^])/g

function inUtf8({ headers }: Commit, text: string): string {
  const encoding = headerIn(headers, 'encoding')
  try {
    return encoding ? toBytes(new TextDecoder(encoding).decode(bufferOf(text))) : text
  } catch {
    return text
  }
}

function readMailmap(repo: Repo): Map<string, Partial<Person>> {
  const file = repo.config.get('mailmap.file')
  const texts = [repo.root && readRuleFile(repo, '.mailmap'), file && readBytes(expandHome(repo.call, file))]
  const mailmap = new Map<string, Partial<Person>>()
  for (const line of texts.flatMap(linesOf)) {
    const [, name, email, oldName, oldEmail] =
      /^(?!#)[ \t]*(.*?)[ \t]*<(.*?)>(?:[ \t]*(.*?)[ \t]*<(.*?)>)?/.exec(line) ?? []
    const key = lowerCaseAscii(`${oldName ?? ''}<${oldEmail ?? email}`)
    if (email)
      mailmap.set(key, { ...mailmap.get(key), ...(name && { name }), ...(oldEmail !== undefined && { email }) })
  }
  return mailmap
}

/** Such as "Tue Nov 14 22:13:20 2023 +0000", in the person's own zone. */
function spellDate({ time, zone }: Person): string {
  const minutes = Math.trunc(Number(zone) / 100) * 60 + (Number(zone) % 100)
  const [weekday, day, month, year, clock] = new Date((time + 60 * minutes) * 1000).toUTCString().split(/,? /)
  return `${weekday} ${month} ${Number(day)} ${clock} ${year} ${zone}`
}

export class Formatter {
  private readonly mailmap: Map<string, Partial<Person>>
  private readonly notes: string | null

  constructor(private readonly repo: Repo) {
    this.mailmap = readMailmap(repo)
    this.notes = repo.refs.oid(repo.config.get('core.notesref') ?? 'refs/notes/commits')
  }

  person(commit: Commit, role: 'author' | 'committer', isMapped = true): Person {
    const found = personIn(inUtf8(commit, headerIn(commit.headers, role) ?? ''))
    if (!isMapped || this.mailmap.size === 0) return found
    const mapped =
      this.mailmap.get(lowerCaseAscii(`${found.name}<${found.email}`)) ??
      this.mailmap.get(lowerCaseAscii(`<${found.email}`))
    return { ...found, ...mapped }
  }

  async note({ oid }: Commit): Promise<string> {
    for (let folders = 0; this.notes && folders < 4; folders++) {
      const path = oid.slice(0, 2 * folders).replace(/../g, '$&/') + oid.slice(2 * folders)
      const entry = await entryIn(this.repo, await treeOf(this.repo, this.notes), path)
      if (entry) return bytesOf(await this.repo.objects.read(entry.oid))
    }
    return ''
  }

  async searchableText(commit: Commit): Promise<string> {
    return toText(asBytes(`${inUtf8(commit, commit.message)}\n${await this.note(commit)}`))
  }

  async format(commit: Listed, format: string): Promise<string> {
    const note = format.includes('%N') ? await this.note(commit) : ''
    return format.replace(PLACEHOLDER, (_, name: string) => (name === 'N' ? note : this.field(commit, name)))
  }

  /** The commit as a plain `git log` shows it. */
  describe(commit: Commit): string {
    const author = this.person(commit, 'author', false)
    const merge = commit.parents.length > 1 ? `Merge: ${commit.parents.map(shortOid).join(' ')}\n` : ''
    const message = inUtf8(commit, commit.message).replace(/[^\n]*\n/g, '    $&')
    return `commit ${commit.oid}\n${merge}Author: ${author.name} <${author.email}>\nDate:   ${spellDate(author)}\n\n${message}`
  }

  private field(commit: Listed, name: string): string {
    if (/^x../.test(name)) return String.fromCharCode(parseInt(name.slice(1), 16))
    if (/^[ac]./.test(name)) {
      const { email, time, ...who } = this.person(commit, name[0] === 'a' ? 'author' : 'committer', /[NE]/.test(name))
      return name[1] === 't' ? String(time) : /e/i.test(name) ? email : who.name
    }
    const message = () => inUtf8(commit, commit.message)
    const fields: Record<string, () => string> = {
      H: () => commit.oid,
      h: () => shortOid(commit.oid),
      T: () => commit.tree,
      P: () => commit.parents.join(' '),
      s: () => splitMessage(message()).subject,
      b: () => splitMessage(message()).body,
      B: message,
      n: () => '\n',
      '%': () => '%',
      gd: () => commit.move?.selector ?? '',
      gs: () => commit.move?.message ?? '',
      'G?': () => 'E',
      GS: () => '',
      GK: () => '',
      GG: () => `Checking a signature needs Git installed. ${HOW_TO_INSTALL_GIT}`,
    }
    if (!fields[name]) throw this.repo.call.lacks(`--format=%${name}`)
    return fields[name]()
  }
}
