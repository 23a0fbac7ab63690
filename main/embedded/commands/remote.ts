import { unmapRef } from '../../../shared/features/remotes/refspec'
import { Failure, type Parsed } from '../call'
import { guardRefs } from '../guards'
import { fetchRefspecs } from '../history/revisions'
import type { ConfigFile } from '../../formats/config/file'
import { isRefName } from '../store/refs'
import type { Repo } from '../store/repo'
import { Remote } from '../transport/remote'
import { remoteNames } from './branching'
import { prune } from './fetch'

export function requireNewName(repo: Repo, name: string): void {
  if (!isRefName(`refs/remotes/${name}/x`)) throw new Failure(`'${name}' is not a valid remote name`)
  if (remoteNames(repo).includes(name)) throw new Failure(`remote ${name} already exists`, 3)
}

function add(repo: Repo, args: Parsed, name: string, url: string): void {
  const branch = args.text('track') ?? '*'
  requireNewName(repo, name)
  repo.editConfig((file) => {
    file.set(`remote.${name}.url`, url)
    file.add(`remote.${name}.fetch`, `+refs/heads/${branch}:refs/remotes/${name}/${branch}`)
    if (args.get('tags') !== undefined) file.set(`remote.${name}.tagOpt`, args.has('tags') ? '--tags' : '--no-tags')
  })
  if (args.has('master'))
    repo.refs.set(`refs/remotes/${name}/HEAD`, `refs/remotes/${name}/${args.text('master')}`, null)
}

const keysNaming = (file: ConfigFile, name: string) =>
  file
    .settings()
    .filter(({ key, value }) => value === name && /^(branch\..*\.(push)?remote|remote\.pushdefault)$/s.test(key))
    .map(({ key }) => key)

function remove(repo: Repo, name: string): void {
  const writers = (ref: string) => remoteNames(repo).filter((remote) => unmapRef(fetchRefspecs(repo, remote), ref))
  for (const ref of repo.refs.list('refs/remotes/')) if (writers(ref.name).join() === name) repo.refs.delete(ref.name)
  repo.editConfig((file) => {
    for (const key of keysNaming(file, name))
      [key, key.replace(/\.remote$/, '.merge')].forEach((each) => file.unset(each))
    file.removeSection(`remote.${name}`)
  })
}

function rename(repo: Repo, from: string, to: string): void {
  const { refs } = repo
  requireNewName(repo, to)
  const moved = (text: string) => text.replace(`refs/remotes/${from}/`, () => `refs/remotes/${to}/`)
  const refspecs = repo.config.all(`remote.${from}.fetch`)
  const tracking = refspecs.some((each) => moved(each) !== each) ? refs.list(`refs/remotes/${from}/`) : []
  for (const { name } of tracking) refs.requireRoomFor(moved(name))
  for (const { name, oid, link } of tracking) {
    refs.set(moved(name), link ? moved(link) : oid, null)
    refs.replaceLog(moved(name), refs.rawLog(name))
    refs.delete(name)
  }
  repo.editConfig((file) => {
    file.renameSection(`remote.${from}`, `remote.${to}`)
    file.unset(`remote.${to}.fetch`)
    for (const refspec of refspecs) file.add(`remote.${to}.fetch`, moved(refspec))
    for (const key of keysNaming(file, from)) file.set(key, to)
  })
}

export async function remote(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('track|t= master|m= tags push add')
  const [subcommand = '', name = '', other = '', extra] = args.operands
  if (!/^(add|remove|rm|rename|set-url|prune)$/.test(subcommand) || extra !== undefined)
    throw call.lacks(`${subcommand} in this form`)
  guardRefs(repo)
  if (subcommand === 'add') return add(repo, args, name, other)
  if (!remoteNames(repo).includes(name)) throw new Failure(`there is no remote named '${name}'`, 2)
  if (subcommand === 'rename') return rename(repo, name, other)
  if (subcommand === 'prune')
    return prune(repo, fetchRefspecs(repo, name), await Remote.connect(repo, name, 'git-upload-pack'))
  if (subcommand !== 'set-url') return remove(repo, name)
  repo.editConfig((file) =>
    file[args.has('add') ? 'add' : 'set'](`remote.${name}.${args.has('push') ? 'pushurl' : 'url'}`, other),
  )
}
