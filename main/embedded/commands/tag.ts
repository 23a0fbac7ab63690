import { shortOid } from '../../../shared/model/entry'
import { bufferOf } from '../../fs/buffers'
import { Failure, unsupported } from '../call'
import { guardRefs, requireUnset } from '../guards'
import { tidyMessage } from '../history/commits'
import { objectNamed } from '../history/revisions'
import { committerOf } from '../store/identity'
import type { Repo } from '../store/repo'

function remove({ refs, call }: Repo, names: string[]): void {
  const missing = names.find((name) => !refs.oid(`refs/tags/${name}`))
  if (missing !== undefined) throw new Failure(`there is no tag named '${missing}'`, 1)
  for (const name of new Set(names)) {
    const oid = refs.oid(`refs/tags/${name}`)!
    refs.delete(`refs/tags/${name}`)
    call.print(`Deleted the tag ${name}, which was at ${shortOid(oid)}.\n`)
  }
}

export async function tag(repo: Repo): Promise<void> {
  const args = repo.call.parse('delete|d annotate|a sign|s force|f message|m=')
  const [name, revision = 'HEAD', extra] = args.operands
  guardRefs(repo)
  if (name === undefined) throw repo.call.lacks('that lists')
  if (args.has('delete')) return remove(repo, args.operands)
  if (args.has('sign')) throw unsupported('the tag is to be signed')
  if (args.get('sign') !== false) requireUnset(repo, /^tag\.gpgsign$/)
  if (args.has('message')) requireUnset(repo, /^(tag\.forcesignannotated|core\.comment(char|string))$/)
  else if (args.has('annotate')) throw unsupported('Git would open an editor')
  if (extra !== undefined) throw new Failure('there are too many arguments')

  const ref = `refs/tags/${name}`
  repo.refs.requireRoomFor(ref)
  const before = repo.refs.oid(ref)
  if (before && !args.has('force')) throw new Failure(`tag '${name}' already exists`)
  let oid = await objectNamed(repo, revision)
  if (args.has('message')) {
    const { type } = (await repo.objects.tryRead(oid))!
    const message = tidyMessage(args.all('message').join('\n\n'), { dropsComments: true })
    oid = await repo.objects.write(
      'tag',
      bufferOf(`object ${oid}\ntype ${type}\ntag ${name}\ntagger ${committerOf(repo)}\n\n${message}`),
    )
  }
  repo.refs.set(ref, oid, `tag: tagging ${shortOid(oid)}`, before)
}
